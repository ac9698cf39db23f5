import { lastStarting } from "../../engine/spans";
import type { Span } from "../../engine/types";
import { endOf, isText, type DomText } from "../dom/text";
import { adoptStyles, h } from "../dom/elements";
import styles from "./covers.css?inline";

/** A range of a reply that shows something else. `draw` gives that, to be put in a closed shadow root. */
export interface Cover extends Span {
  /** Equal keys look the same. */
  key: string;
  draw(): Node;
}

/** The part of one text node that is covered. A cover that spans several nodes is drawn in the first. */
export type Part = Span & { cover?: Cover };

/**
 * One of the site's text nodes, with its beginning moved into an element of ours just before it. The site keeps its
 * node, in place, so a framework can still update, move or remove it; and the text content stays the same.
 */
export interface Split {
  node: Text;
  ours: HTMLElement;
  head: string;
  tail: string;
  /** When it was made, if the node is the end of its reply, where a stream may go on. */
  endedAt?: number;
}

export const OURS = "chaperone-text";

/** A stream that has been silent for longer than this is over. */
const STALL_MS = 60_000;

const written = new WeakSet<Node>();
let pressedAt = 0;

/** Hears that the site has written to a node, which its text does not show when that was and is empty. */
export const noteWrite = (node: Node): void => void written.add(node);

/** Hears of a click, after which the site may use its nodes for another reply. */
export function notePress(): void {
  pressedAt = performance.now();
}

/** Whether the site has written the node's whole text anew, rather than left it or appended to it. */
function rewritten({ node, head, tail, endedAt }: Split): boolean {
  const { data } = node;
  if (data === tail) return tail === "" && written.has(node);
  if (!data.startsWith(tail) || data.startsWith(head) || head.startsWith(data)) return true;
  // Any text starts with an empty tail, so there only a stream that is still going can have appended.
  return tail === "" && (endedAt === undefined || pressedAt > endedAt || performance.now() - endedAt > STALL_MS);
}

export const intact = (split: Split): boolean =>
  split.node.isConnected &&
  split.ours.nextSibling === split.node &&
  split.node.data === split.tail &&
  !rewritten(split);

/** Gives the node back the text that it would have without us. */
export function undoSplit(split: Split): void {
  const { node, ours, head } = split;
  ours.remove();
  if (!rewritten(split)) node.data = head + node.data;
}

/** Takes the host's own content, and keeps it in the layout at no size: `innerText` leaves out what is not laid out. */
export const unseenSlot = (): HTMLElement => h("span", { class: "unseen", "aria-hidden": "true" }, h("slot"));

function split(node: Text, parts: Part[], isLast: boolean): Split {
  const ours = document.createElement(OURS);
  ours.style.display = "contents";
  let done = 0;
  for (const { start, end, cover } of parts) {
    const host = h("span", {}, node.data.slice(start, end));
    adoptStyles(host.attachShadow({ mode: "closed" }), styles).append(unseenSlot(), cover?.draw() ?? "");
    ours.append(node.data.slice(done, start), host);
    done = end;
  }
  const head = node.data.slice(0, done);
  const tail = node.data.slice(done);
  node.before(ours);
  node.data = tail;
  written.delete(node);
  return { node, ours, head, tail, endedAt: isLast ? performance.now() : undefined };
}

/** The covers, which are in order and apart, by the text nodes that they lie in. */
export function partsOf({ pieces }: DomText, covers: readonly Cover[]): Map<Text, Part[]> {
  const byNode = new Map<Text, Part[]>();
  for (const cover of covers) {
    let drawn = false;
    for (let index = lastStarting(pieces, cover.start); (pieces[index]?.start ?? Infinity) < cover.end; index++) {
      const piece = pieces[index]!;
      const start = Math.max(cover.start, piece.start);
      const end = Math.min(cover.end, endOf(piece));
      if (!isText(piece.node) || start >= end) continue;
      const parts = byNode.get(piece.node) ?? [];
      parts.push({ start: start - piece.start, end: end - piece.start, cover: drawn ? undefined : cover });
      byNode.set(piece.node, parts);
      drawn = true;
    }
  }
  return byNode;
}

export function applyCovers(dom: DomText, covers: readonly Cover[]): Split[] {
  const last = dom.pieces.at(-1)?.node;
  return Array.from(partsOf(dom, covers), ([node, parts]) => split(node, parts, node === last));
}
