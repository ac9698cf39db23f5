import { readEditor } from "../composer/editor";
import { targetOf } from "../dom/selectors";
import { fieldAt, shownFields } from "./field";

/** A field that appears this soon after a click or a key was opened by it. */
const OPENS_MS = 1500;
const LOOK_AGAIN_MS = 500;

/** How each field came to be on the page, which tells an edit of a message from a card that came with a reply. */
export interface Arrivals {
  wasOpened(field: HTMLElement): boolean;
  /** The text that a field had before the person first changed it. */
  firstText(field: HTMLElement): string;
  /** What appears next is the answer to a send, and not something that the person opened. */
  noteSend(): void;
}

export function trackArrivals(signal: AbortSignal): Arrivals {
  const opened = new WeakMap<HTMLElement, boolean>();
  const firstTexts = new WeakMap<HTMLElement, string>();
  let actedAt = -Infinity;

  function wasOpened(field: HTMLElement): boolean {
    if (!opened.has(field)) opened.set(field, performance.now() - actedAt < OPENS_MS);
    return opened.get(field)!;
  }

  const look = (): void => shownFields().forEach(wasOpened);

  function onAct(): void {
    look();
    actedAt = performance.now();
    setTimeout(look, LOOK_AGAIN_MS);
  }

  function onEdit(event: Event): void {
    const field = fieldAt(targetOf(event));
    if (field && !firstTexts.has(field)) firstTexts.set(field, readEditor(field));
  }

  const listen = { capture: true, signal };
  addEventListener("pointerdown", look, listen);
  addEventListener("click", onAct, listen);
  // Many sites edit the last message on the up arrow.
  addEventListener("keydown", (event) => event.key === "ArrowUp" && onAct(), listen);
  for (const type of ["beforeinput", "keydown", "paste", "cut", "drop"]) addEventListener(type, onEdit, listen);
  return {
    wasOpened,
    firstText: (field) => firstTexts.get(field) ?? readEditor(field),
    noteSend() {
      actedAt = -Infinity;
    },
  };
}
