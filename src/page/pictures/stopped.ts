import { t } from "../../i18n";
import { isBlock } from "../dom/text";
import { button, h, logo } from "../dom/elements";
import { stylePage } from "../dom/highlights";
import { STOPPED } from "../dom/leftovers";
import { listOf } from "../overlay/wording";
import { setSideNote } from "../replies/side-notes";

export interface Stopped {
  element: Element;
  url: URL;
  /** Absent if the policy does not let the person choose. */
  load?: () => void;
}

const INLINE_CONTROL = 'a, button, [role="button"], picture, video, audio, svg';

const stoppedAt = new WeakMap<Element, Stopped[]>();

/** The paragraph around a picture. A note inside a link, a pill or a line of text would be clipped, or push them apart. */
function anchorOf(element: Element): Element {
  let anchor = element;
  for (
    let around = element.closest(INLINE_CONTROL);
    around;
    around = around.parentElement?.closest(INLINE_CONTROL) ?? null
  )
    anchor = around;
  while (!isBlock(anchor) && anchor.parentElement && anchor.parentElement !== document.body)
    anchor = anchor.parentElement;
  // Nothing but a cell may stand in a row.
  return anchor.matches("td, th") ? (anchor.closest("table") ?? anchor) : anchor;
}

function draw(anchor: Element): void {
  const all = stoppedAt.get(anchor) ?? [];
  const host = listOf(all.map(({ url }) => url.hostname));
  const why =
    all.length === 1
      ? t("An image was not loaded. Its address would send data to {host}.", { host })
      : t("{count} images were not loaded. Their addresses would send data to {host}.", { count: all.length, host });
  function loadAll(): void {
    stoppedAt.delete(anchor);
    draw(anchor);
    for (const { element, load } of all) {
      element.removeAttribute(STOPPED);
      load?.();
    }
  }
  const open =
    all.every(({ load }) => load) && button("mask", all.length === 1 ? t("Load it") : t("Load them"), loadAll);
  const addresses = all.map(({ url }) => url.href).join("\n");
  const note = (): Node =>
    h("span", { class: "aside", role: "note" }, logo(), h("span", { title: addresses }, why), open);
  setSideNote(anchor, addresses, all.length ? note : undefined, "pictures");
}

/** Leaves a stopped picture its place in the layout, and says under its paragraph why it is not there. */
export function showStopped(stopped: Stopped): void {
  const { element } = stopped;
  const anchor = anchorOf(element);
  const others = (stoppedAt.get(anchor) ?? []).filter(
    (other) => other.element !== element && other.element.isConnected,
  );
  stoppedAt.set(anchor, [...others, stopped]);
  if (element instanceof HTMLImageElement) {
    stylePage(element);
    element.setAttribute(STOPPED, "");
  }
  draw(anchor);
}
