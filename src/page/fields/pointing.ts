import { messageOf } from "../../engine/validate";
import { t } from "../../i18n";
import type { GateParts } from "../composer/parts";
import { targetOf } from "../dom/selectors";
import { ask } from "../connection/service";
import { describeField } from "./describe";
import { fieldAt } from "./field";

const FRAME_MS = 30_000;

/** Asks the person to click the message box, and keeps their choice for the site. */
export async function pointAtBox({ overlay }: GateParts): Promise<void> {
  const over = new AbortController();
  const prompt = t("Click the box where you write your messages.");
  const notice = window === top ? overlay.showProgress(document.body, prompt) : undefined;
  const clicked = new Promise<HTMLElement>((resolve) => {
    function onClick(event: MouseEvent): void {
      const target = targetOf(event);
      // The padding around a field often belongs to its label.
      const field = fieldAt(target) ?? fieldAt(target?.closest("label")?.control);
      if (event.isTrusted && field) resolve(field);
    }
    addEventListener("click", onClick, { capture: true, signal: over.signal });
  });
  // Every frame listens, and only the top one shows the notice.
  const givenUp = notice?.cancelled ?? new Promise<undefined>((resolve) => setTimeout(resolve, FRAME_MS));
  const field = await Promise.race([clicked, givenUp]);
  over.abort();
  notice?.close();
  if (!field) return;
  const outcome = await ask("box.choose", describeField(field)).then(
    () => t("Chaperone now guards this box, and will remember it."),
    (error: unknown) => `${t("Your choice could not be saved.")} ${messageOf(error)}`,
  );
  overlay.showNotice(field, outcome);
}
