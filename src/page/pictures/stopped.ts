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
  /** Lets all pictures from its host show from now on. */
  trust?: () => void;
}

const INLINE_CONTROL = 'a, button, [role="button"], picture, video, audio, svg';

const stoppedAt = new Map<Element, Stopped[]>();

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

function release(anchor: Element, isChosen: (stopped: Stopped) => boolean): void {
  const all = stoppedAt.get(anchor) ?? [];
  stoppedAt.set(
    anchor,
    all.filter((stopped) => !isChosen(stopped)),
  );
  draw(anchor);
  for (const { element, load } of all.filter(isChosen)) {
    element.removeAttribute(STOPPED);
    load?.();
  }
}

function trustHost({ url, trust }: Stopped): void {
  trust?.();
  for (const anchor of [...stoppedAt.keys()]) release(anchor, (other) => other.url.hostname === url.hostname);
}

function draw(anchor: Element): void {
  const all = stoppedAt.get(anchor) ?? [];
  const [first] = all;
  if (!first) {
    stoppedAt.delete(anchor);
    return setSideNote(anchor, "", undefined, "pictures");
  }
  const host = listOf(all.map(({ url }) => url.hostname));
  const why =
    all.length === 1
      ? t("An image from {host} was not loaded. Its address could carry words from this chat.", { host })
      : t("{count} images from {host} were not loaded. Their addresses could carry words from this chat.", {
          count: all.length,
          host,
        });
  const mayLoad = all.every(({ load }) => load);
  const always =
    mayLoad && host === first.url.hostname && button("mask", t("Always for this host"), () => trustHost(first));
  const open =
    mayLoad && button("mask", all.length === 1 ? t("Load it") : t("Load them"), () => release(anchor, () => true));
  const addresses = all.map(({ url }) => url.href).join("\n");
  const note = (): Node =>
    h("span", { class: "aside", role: "note" }, logo(), h("span", { title: addresses }, why), always, open);
  setSideNote(anchor, addresses, note, "pictures");
}

/** Leaves a stopped picture its place in the layout, and says under its paragraph why it is not there. */
export function showStopped(stopped: Stopped): void {
  const { element } = stopped;
  const anchor = anchorOf(element);
  for (const old of stoppedAt.keys()) if (!old.isConnected) stoppedAt.delete(old);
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
