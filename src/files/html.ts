import type { Collector, Reader } from "./extract";
import { piecesOf, type Piece } from "./html-pieces";
import { decodeFile } from "./plain";
import { attributesIn, escapeMarkup, rewriteSlots, type Slot } from "./slots";
import { encodeLike } from "./text";

const LAYOUT = /^(?:class|style|id|d|points|width|height|viewbox|transform|xmlns.*|srcset|integrity|nonce|rel|type)$/i;

/** A page's text in reading order, then what a reader does not get to see: comments, scripts and attributes. */
export function collectHtml(html: string, out: Collector, lines: boolean): Slot[] {
  const slots: Slot[] = [];
  const aside: Pick<Slot, "start" | "end" | "text" | "write">[] = [];
  const hiddenAside = new Set<number>();
  let line = 1;
  let counted = 0;
  const markLine = (offset: number): void => {
    for (; counted < offset; counted++) if (html[counted] === "\n") line++;
    if (lines) out.mark("line", line);
  };
  let cells: number | undefined;

  function addTag({ text: name, start, end }: Piece): void {
    if (name === "tr") cells = 0;
    if (/^t[dh]$/.test(name) && cells !== undefined) out.add(cells++ ? "\t" : "");
    else if (/^(?:br|p|div|li|tr|table|h\d|section|article|blockquote|pre|dt|dd)$/.test(name))
      out.separate(cells && name !== "tr" && name !== "table" ? " " : "\n");
    if (name === "table") cells = undefined;
    for (const attribute of attributesIn(html, { start, end })) {
      const text = html.slice(attribute.start, attribute.end);
      if (/^data:image/i.test(text)) out.gap("pictures");
      else if (text.length > 3 && !LAYOUT.test(attribute.name)) aside.push({ ...attribute, text, write: String });
    }
  }

  for (const piece of piecesOf(html)) {
    const { kind, start, end, unseen } = piece;
    if (kind === "tag") addTag(piece);
    else if (kind !== "text") {
      aside.push({ start, end, text: piece.text, write: String });
      if (kind === "comment") hiddenAside.add(start);
    } else if (!piece.text.trim()) out.separate(" ");
    else {
      const text = piece.preformatted ? piece.text : piece.text.replace(/[ \t\r\n]+/g, " ");
      markLine(start);
      slots.push({ start, end, text, at: out.add(text, unseen), write: escapeMarkup });
    }
  }

  [line, counted] = [1, 0];
  for (const slot of aside) {
    out.separate("\n");
    markLine(slot.start);
    slots.push({ ...slot, at: out.add(slot.text, hiddenAside.has(slot.start)) });
  }
  return slots;
}

export const readHtml: Reader = (bytes, reading) => {
  const declared = /<meta[^>]+charset=["']?([\w-]+)/i.exec(String.fromCharCode(...bytes.subarray(0, 2048)))?.[1];
  const decoded = decodeFile(bytes, reading, declared);
  reading.out.section("line", 1);
  const slots = collectHtml(decoded.text, reading.out, true);
  return (edits) => encodeLike(rewriteSlots(decoded.text, slots, edits), decoded);
};
