import { occurrences } from "../engine/text/occurrences";
import { applyEdits, mergeOverlaps, type Edit } from "../engine/spans";
import type { Copy, ReadOptions } from "./extract";
import { drawnCovers, spansUnder } from "./pictures/lines";
import { openFile } from "./read";
import { sniff } from "./sniff";
import { decodeAs } from "./text";

interface Attempt {
  copy?: Copy;
  /** The copy's text, and the values that are hidden in it. */
  redacted: string;
  values: string[];
  /** How many the original has. */
  gaps: number;
}

/** A short number or a single word turns up by chance in a package's markup. */
const DISTINCTIVE = /^\d{9}|^(?=.*\D)(?=.*[\d@ ]).{7}/s;

/** Whether a value stands anywhere in a package, also where no reader looks. */
async function leftInPackage(bytes: Uint8Array, values: string[]): Promise<boolean> {
  for (const content of (await import("./zip")).unzip(bytes).values()) {
    const kind = sniff(content);
    if (kind === "image" || kind === "media") continue;
    if (kind === "zip" && (await leftInPackage(content, values))) return true;
    const encodings = content.includes(0) ? ["utf-8", "utf-16le"] : ["utf-8"];
    if (encodings.some((encoding) => occurrences(decodeAs(content, encoding), values).length)) return true;
  }
  return false;
}

/** Reads the copy as if it were new. A value may stay where it was not flagged, as a town with a person's name does. */
async function isClean(
  bytes: Uint8Array,
  { gaps, values, redacted }: Attempt,
  { platform }: ReadOptions,
): Promise<boolean> {
  const again = (await openFile(bytes, { platform, skipsPictures: true })).extract;
  const meant = occurrences(redacted, values).map(({ start, end }) => redacted.slice(start, end));
  if (again.gaps.length > gaps || occurrences(again.text, values).length > meant.length) return false;
  const staying = new Set(meant);
  const distinctive = values.filter((value) => DISTINCTIVE.test(value) && !staying.has(value));
  return sniff(bytes) !== "zip" || !(await leftInPackage(bytes, distinctive));
}

/** The copy, unchecked, and its text. What was kept for making it is let go before it is read again. */
async function attempt(file: Uint8Array, chosen: readonly Edit[], options: ReadOptions): Promise<Attempt> {
  const { extract, rewrite } = await openFile(file, options);
  const { text, gaps, pages = [] } = extract;
  const covered = pages.flatMap(({ lines }, index) => spansUnder(lines, drawnCovers(options.drawn, index)));
  const edits = mergeOverlaps([...chosen, ...covered.map((span) => ({ ...span, text: "" }))]);
  const values = [...new Set(edits.flatMap((edit) => (edit.text ? [text.slice(edit.start, edit.end)] : [])))];
  const about = { values, redacted: applyEdits(text, edits), gaps: gaps.length };
  try {
    return { ...about, copy: rewrite && { bytes: await rewrite(edits), savedAs: rewrite.savedAs } };
  } catch {
    // A value is in something embedded that cannot be rewritten.
    return about;
  }
}

/** A copy with the edits made to its text: in the file's own format if no value is left that way, or else as text. */
export async function redactedCopy(file: Uint8Array, edits: readonly Edit[], options: ReadOptions): Promise<Copy> {
  const made = await attempt(file, edits, options);
  if (made.copy && (await isClean(made.copy.bytes, made, options))) return made.copy;
  return { bytes: new TextEncoder().encode(made.redacted), savedAs: "txt" };
}
