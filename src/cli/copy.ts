import { stat, writeFile } from "node:fs/promises";
import { hidingEdits } from "../engine/hiding";
import type { Verdict } from "../engine/types";
import { redactedCopy } from "../files/copy";
import type { Copy, ReadOptions } from "../files/extract";
import { endProgress } from "./progress";

async function isSameFile(a: string, b: string): Promise<boolean> {
  const [one, other] = await Promise.all([a, b].map((path) => stat(path).catch(() => undefined)));
  return !!one && one.dev === other?.dev && one.ino === other.ino;
}

/** Writes a redacted copy, and says what it was saved as if that is not the file's format. */
export async function writeCopy(
  out: string,
  file: string,
  bytes: Uint8Array,
  text: string,
  { findings }: Verdict,
  options: ReadOptions,
): Promise<Copy["savedAs"]> {
  if (await isSameFile(out, file)) throw new Error(`--out names ${file} itself, which is never changed`);
  const copy = await redactedCopy(bytes, hidingEdits(text, findings), options);
  endProgress();
  await writeFile(out, copy.bytes);
  return copy.savedAs;
}
