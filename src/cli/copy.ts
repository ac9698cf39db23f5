import { stat, writeFile } from "node:fs/promises";
import { labelOf } from "../engine/catalogue";
import { placeholderEdits } from "../engine/placeholders";
import type { Verdict } from "../engine/types";
import { redactedCopy } from "../files/copy";
import { valuesToHide } from "../files/edits";
import type { ReadOptions } from "../files/extract";

async function isSameFile(a: string, b: string): Promise<boolean> {
  const [one, other] = await Promise.all([a, b].map((path) => stat(path).catch(() => undefined)));
  return !!one && one.dev === other?.dev && one.ino === other.ino;
}

/** Writes a redacted copy, and says whether it kept the file's format. */
export async function writeCopy(
  out: string,
  file: string,
  bytes: Uint8Array,
  text: string,
  { findings }: Verdict,
  options: ReadOptions,
): Promise<boolean> {
  if (await isSameFile(out, file)) throw new Error(`--out names ${file} itself, which is never changed`);
  const spans = valuesToHide(text, findings).map(({ rule, ...span }) => ({ ...span, label: labelOf(rule) }));
  const copy = await redactedCopy(bytes, placeholderEdits(text, spans), options);
  await writeFile(out, copy.bytes);
  return copy.keepsFormat;
}
