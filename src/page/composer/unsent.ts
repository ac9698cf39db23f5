import { t } from "../../i18n";
import { ask, ignoreFailure } from "../connection/service";
import { until } from "../dom/timing";
import type { Gate } from "./gate";
import type { GateParts } from "./parts";

const EDITOR_MS = 5000;

/** A page that unloads takes a held message with it, so the background keeps that for the tab's next page. */
export function rescueUnsent(gate: Gate, { locator, overlay }: GateParts, signal: AbortSignal): void {
  async function offer(): Promise<void> {
    const text = await ask("unsent.take", null);
    if (!text) return;
    await until(() => locator.editors().length > 0, EDITOR_MS);
    const near = locator.editors()[0] ?? document.body;
    overlay.showProblem(near, t("The page changed while your message was being checked."), text);
  }

  function keep(): void {
    const text = gate.unsent();
    if (text) ignoreFailure(ask("unsent.keep", text));
  }

  addEventListener("pagehide", keep, { signal });
  addEventListener("DOMContentLoaded", () => ignoreFailure(offer()), { signal });
}
