import { lastStarting } from "../../engine/spans";
import type { Span } from "../../engine/types";

const BLOCKS = new Set(
  "ARTICLE BLOCKQUOTE DD DIV DL DT FIGCAPTION H1 H2 H3 H4 H5 H6 HR LI OL P PRE SECTION SUMMARY TD TH TR UL".split(" "),
);
const UNREAD = new Set(["SCRIPT", "STYLE", "TEXTAREA", "TEMPLATE"]);

/** A text node, or a line break, and where it starts in the text. */
export interface Piece {
  node: Text | HTMLBRElement;
  start: number;
}

/** An element's text, with a line end for each block and break, and the way back from offsets to the DOM. */
export interface DomText {
  text: string;
  pieces: Piece[];
}

export const isText = (node: Node): node is Text => node.nodeType === Node.TEXT_NODE;

export const isBlock = (node: Node): boolean => BLOCKS.has(node.nodeName);

export const endOf = ({ node, start }: Piece): number => start + (isText(node) ? node.length : 0);

export function readDom(root: Element): DomText {
  let text = "";
  // A line's end is written only when something follows it: editors keep a spare <br> in the last line.
  let lineEnded = false;
  const pieces: Piece[] = [];

  function add(node: Piece["node"]): void {
    if (lineEnded) text += "\n";
    pieces.push({ node, start: text.length });
    lineEnded = !isText(node);
    if (isText(node)) text += node.data;
  }

  function visit(parent: Node): void {
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      if (isText(node)) {
        if (node.length) add(node);
      } else if (node.nodeName === "BR") {
        add(node as HTMLBRElement);
      } else if (!UNREAD.has(node.nodeName)) {
        const block = isBlock(node);
        if (block && pieces.length) lineEnded = true;
        visit(node);
        if (block && pieces.length) lineEnded = true;
      }
    }
  }

  visit(root);
  return { text, pieces };
}

function pointIn({ node, start }: Piece, offset: number): [Node, number] {
  if (isText(node)) return [node, Math.min(offset - start, node.length)];
  return [node.parentNode ?? node, Array.from(node.parentNode?.childNodes ?? []).indexOf(node)];
}

export function rangeOf({ pieces }: DomText, { start, end }: Span): Range | undefined {
  const first = pieces[lastStarting(pieces, start)];
  // Ending inside the last character's own node keeps an edit from reaching into the next one.
  const before = pieces[lastStarting(pieces, Math.max(start, end - 1))];
  const last = before && end <= endOf(before) ? before : pieces[lastStarting(pieces, end)];
  if (!first || !last) return undefined;
  const range = document.createRange();
  range.setStart(...pointIn(first, start));
  range.setEnd(...pointIn(last, end));
  return range;
}

export function offsetOf({ text, pieces }: DomText, container: Node, offset: number): number {
  const own = pieces.find(({ node }) => node === container);
  if (own) return own.start + offset;
  const point = document.createRange();
  point.setStart(container, offset);
  const inside = pieces.filter(({ node }) => container.contains(node));
  const next = inside.find(({ node }) => point.comparePoint(node, 0) >= 0);
  const last = inside.at(-1);
  return next ? next.start : last ? endOf(last) : text.length;
}
