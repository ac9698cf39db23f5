// Files that stand inside markup, in Base64.
import type { Edit } from "../engine/spans";
import type { Span } from "../engine/types";
import type { Reading } from "./extract";
import { inOwnFormat, readParts, type Part } from "./parts";

export interface Inlaid extends Span {
  content: Uint8Array;
  /** Puts back what stands around the file within the Base64. */
  wrap?: (content: Uint8Array) => Uint8Array;
}

const STEP = 3 * 4096;

/** Nothing, if the text is no Base64. */
export function bytesOfBase64(text: string): Uint8Array | undefined {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return undefined;
  }
}

export function base64Of(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += STEP) text += btoa(String.fromCharCode(...bytes.subarray(at, at + STEP)));
  return text;
}

/** Reads the files, and gives a way to get the changes to the markup that put their copies in their places. */
export async function readInlaid(
  name: string,
  files: readonly Inlaid[],
  reading: Reading,
): Promise<(edits: readonly Edit[]) => Promise<Edit[]>> {
  const parts = files.map(({ content }, at): Part => [`${name} #${at + 1}`, content]);
  const copiers = await readParts(parts, reading);
  return async (edits) => {
    const changes: Edit[] = [];
    for (const [at, { start, end, content, wrap }] of files.entries()) {
      const copy = await inOwnFormat(copiers[at]!, edits);
      if (copy !== content) changes.push({ start, end, text: base64Of(wrap?.(copy) ?? copy) });
    }
    return changes;
  };
}
