import { lastStarting } from "../../engine/spans";
import type { Span } from "../../engine/types";
import { endOf, isText, type DomText } from "../dom-text";

/** A range of a reply that shows something else. `fill` draws it, once, in a closed shadow root. */
export interface Cover extends Span {
  /** Equal keys look the same. */
  key: string;
  fill(root: ShadowRoot): void;
}

/**
 * One of the site's text nodes, with its beginning moved into an element of ours just before it. The site keeps its
 * node, in place, so a framework can still update, move or remove it; and the text content stays the same.
 */
export interface Split {
  node: Text;
  ours: HTMLElement;
  head: string;
  tail: string;
}

/** Stands in for an empty tail, so that text appended to the node can be told from a rewrite of it. */
export const JOINER = "\u2060";

export const OURS = "chaperone-text";

/** Whether the site has written the node's whole text anew, rather than left it or appended to it. */
function rewritten({ node, head, tail }: Split): boolean {
  if (node.data === tail) return false;
  return !node.data.startsWith(tail) || node.data.startsWith(head) || head.startsWith(node.data);
}

export const intact = (split: Split): boolean =>
  split.node.isConnected && split.ours.nextSibling === split.node && split.node.data === split.tail;

/** Gives the node back the text that it would have without us. */
export function undoSplit(split: Split): void {
  const { node, ours, head, tail } = split;
  ours.remove();
  if (!rewritten(split)) node.data = head + node.data.slice(tail === JOINER ? 1 : 0);
}

function split(node: Text, parts: (Span & { cover?: Cover })[]): Split {
  const ours = document.createElement(OURS);
  ours.style.display = "contents";
  let done = 0;
  for (const { start, end, cover } of parts) {
    // With no slot in the shadow root, the covered text is there for the site but is not drawn.
    const host = document.createElement("span");
    host.append(node.data.slice(start, end));
    const root = host.attachShadow({ mode: "closed" });
    cover?.fill(root);
    ours.append(node.data.slice(done, start), host);
    done = end;
  }
  const [head, tail] = [node.data.slice(0, done), node.data.slice(done) || JOINER];
  node.before(ours);
  node.data = tail;
  return { node, ours, head, tail };
}

/** Lays the covers, which are in order and apart. One that spans several nodes is drawn in the first. */
export function applyCovers({ pieces }: DomText, covers: readonly Cover[]): Split[] {
  const byNode = new Map<Text, (Span & { cover?: Cover })[]>();
  for (const cover of covers) {
    let drawn = false;
    for (let index = lastStarting(pieces, cover.start); (pieces[index]?.start ?? Infinity) < cover.end; index++) {
      const piece = pieces[index]!;
      const [start, end] = [Math.max(cover.start, piece.start), Math.min(cover.end, endOf(piece))];
      if (!isText(piece.node) || start >= end) continue;
      const parts = byNode.get(piece.node) ?? [];
      parts.push({ start: start - piece.start, end: end - piece.start, cover: drawn ? undefined : cover });
      byNode.set(piece.node, parts);
      drawn = true;
    }
  }
  return Array.from(byNode, ([node, parts]) => split(node, parts));
}

/** The text as it was read before the splits, for finding ranges in the split DOM. */
export function withoutJoiners(dom: DomText, splits: readonly Split[]): DomText {
  const joined = new Set<Node>(splits.filter(({ tail }) => tail === JOINER).map(({ node }) => node));
  let removed = 0;
  let text = "";
  let done = 0;
  const pieces = dom.pieces.flatMap((piece) => {
    if (!joined.has(piece.node)) return [{ ...piece, start: piece.start - removed }];
    text += dom.text.slice(done, piece.start);
    done = piece.start + 1;
    removed++;
    return [];
  });
  return { text: text + dom.text.slice(done), pieces };
}
