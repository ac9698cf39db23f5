import { messageOf } from "../../engine/validate";
import { t } from "../../i18n";
import { button } from "../dom/elements";
import { panel } from "../overlay/panel";
import { ask, ignoreFailure } from "../connection/service";
import type { GateParts } from "./parts";

/** Counts a message against the limits. It gives the way to take that back, or `false` once it has said why not. */
export async function takeFromLimits(
  sending: { id: string; message: string; text: string },
  editor: HTMLElement,
  { state, overlay }: GateParts,
): Promise<(() => void) | false | undefined> {
  if (!state.active() || !state.now().limited) return undefined;
  const refusal = await ask("limits.take", sending).catch((error: unknown) => ({
    title: t("Your limits could not be checked"),
    reason: messageOf(error),
  }));
  if (!refusal) return () => ignoreFailure(ask("limits.refund", sending.id));
  const lead = `${refusal.reason} ${t("Nothing was sent. Your draft is still in the editor.")}`;
  overlay.ask(editor, (decide) =>
    panel("block", refusal.title, lead, [], [button("button primary", t("Keep editing"), () => decide("cancel"))]),
  );
  return false;
}
