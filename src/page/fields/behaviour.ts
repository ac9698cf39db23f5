import { readEditor } from "../composer/editor";
import type { GateParts } from "../composer/parts";
import { bareLetters } from "../conversation/bare-letters";
import { targetOf } from "../dom/selectors";
import { sleep } from "../dom/timing";
import { fieldAt } from "./field";
import { isRuledOut } from "./likeness";

const LOOKS = 10;
const LOOK_MS = 300;

/**
 * Finds a message box that nothing on the page marks as one: on Enter it empties, and its text shows up in the page.
 */
export function learnBoxes({ locator, state }: GateParts, signal: AbortSignal): void {
  const timesShown = (letters: string): number => bareLetters(document.body.textContent).split(letters).length;

  async function watch(field: HTMLElement, letters: string): Promise<void> {
    // A rich editor's own text is in the page too.
    const before = timesShown(letters) - Number(field.isContentEditable);
    for (let look = 0; look < LOOKS && field.isConnected; look++) {
      await sleep(LOOK_MS);
      if (!readEditor(field).trim() && timesShown(letters) > before) return locator.learnBox(field);
    }
  }

  /** The gate may have held the real key, and pressed it again. */
  function onKey(event: KeyboardEvent): void {
    const field = event.key === "Enter" && state.active() && fieldAt(targetOf(event));
    if (!field || !["unsure", "other"].includes(locator.roleOf(field)) || isRuledOut(field) || locator.box()) return;
    const letters = bareLetters(readEditor(field)).slice(0, 40);
    if (letters) void watch(field, letters);
  }

  addEventListener("keydown", onKey, { capture: true, signal });
}
