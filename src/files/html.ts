import type { Edit } from "../engine/spans";
import type { Span } from "../engine/types";
import type { Reader, Reading } from "./extract";
import { piecesOf, type Piece } from "./html-pieces";
import { bytesOfBase64, readInlaid, type Inlaid } from "./inlaid";
import { decodeFile } from "./plain";
import { attributesIn, escapeMarkup, rewriteSlots, type Slot } from "./slots";
import { encodeLike } from "./text";

const LAYOUT = /^(?:class|style|id|d|points|width|height|viewbox|transform|xmlns.*|srcset|integrity|nonce|rel|type)$/i;

const DATA_ADDRESS = /\bdata:[\w+./;=-]{0,100};base64,([\w+/=\r\n]+)/dgi;

/**
 * Collects a page's text in reading order, then what a reader does not get to see: comments, scripts, attributes and
 * the files in `data:` addresses. Gives a way to get the page with edits made.
 */
export async function collectHtml(
  html: string,
  reading: Reading,
  lines: boolean,
): Promise<(edits: readonly Edit[]) => Promise<string>> {
  const { out } = reading;
  const inlaid: Inlaid[] = [];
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

  function setAside({ start, end }: Span): void {
    const keep = (from: number, to: number): unknown =>
      aside.push({ start: from, end: to, text: html.slice(from, to), write: String });
    let done = start;
    for (const { 1: encoded = "", indices } of html.slice(start, end).matchAll(DATA_ADDRESS)) {
      const content = bytesOfBase64(encoded);
      if (!content) continue;
      const from = start + indices![1]![0];
      keep(done, from);
      done = from + encoded.length;
      inlaid.push({ start: from, end: done, content });
    }
    keep(done, end);
  }

  function addTag({ text: name, start, end }: Piece): void {
    if (name === "tr") cells = 0;
    if (/^t[dh]$/.test(name) && cells !== undefined) out.add(cells++ ? "\t" : "");
    else if (/^(?:br|p|div|li|tr|table|h\d|section|article|blockquote|pre|dt|dd)$/.test(name))
      out.separate(cells && name !== "tr" && name !== "table" ? " " : "\n");
    if (name === "table") cells = undefined;
    for (const attribute of attributesIn(html, { start, end })) {
      const text = html.slice(attribute.start, attribute.end);
      if (text.length > 3 && (!LAYOUT.test(attribute.name) || text.includes("data:"))) setAside(attribute);
    }
  }

  for (const piece of piecesOf(html)) {
    const { kind, start, end, unseen } = piece;
    if (kind === "tag") addTag(piece);
    else if (kind !== "text") {
      setAside({ start, end });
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
  const inlaidChanges = await readInlaid("data", inlaid, reading);
  return async (edits) => rewriteSlots(html, slots, edits, await inlaidChanges(edits));
}

export const readHtml: Reader = async (bytes, reading) => {
  const declared = /<meta[^>]+charset=["']?([\w-]+)/i.exec(String.fromCharCode(...bytes.subarray(0, 2048)))?.[1];
  const decoded = await decodeFile(bytes, reading, declared);
  reading.out.section("line", 1);
  const editedHtml = await collectHtml(decoded.text, reading, true);
  return async (edits) => encodeLike(await editedHtml(edits), decoded);
};
