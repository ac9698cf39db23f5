// Every container ends here, so that each of its parts is read, known to hold no text, or reported as unchecked.
import type { Edit } from "../engine/spans";
import type { PartCopier, Reading } from "./extract";

export type Part = readonly [name: string, content: Uint8Array];

/**
 * Reads the parts that a format's own reader has left, each by what it holds. Only a part that the format lists as
 * `textless` is passed over. Gives a copier for each part, in their order.
 */
export async function readParts(parts: readonly Part[], reading: Reading, textless?: RegExp): Promise<PartCopier[]> {
  const copiers: PartCopier[] = [];
  for (const [at, [name, content]] of parts.entries()) {
    if (content.length === 0 || textless?.test(name)) copiers.push(() => Promise.resolve({ bytes: content }));
    else copiers.push(await reading.progress.part(at, parts.length, () => reading.nested(name, content)));
  }
  return copiers;
}

/** For a document, which would not open with a text file in the place of one of its parts. */
export async function inOwnFormat(copy: PartCopier, edits: readonly Edit[]): Promise<Uint8Array> {
  const { bytes, savedAs } = await copy(edits);
  if (savedAs === "txt") throw new Error("A part cannot be redacted in its own format.");
  return bytes;
}

/** A name for a copy that could not keep its format. */
export const nameAfter = (name: string, savedAs?: string): string => (savedAs ? `${name}.${savedAs}` : name);
