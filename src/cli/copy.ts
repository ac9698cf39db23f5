import { stat, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { Edit } from "../engine/spans";
import { redactedCopy } from "../files/copy";
import type { Copy, ReadOptions } from "../files/extract";
import type { Job } from "./arguments";
import { endProgress } from "./progress";

async function isSameFile(a: string, b: string): Promise<boolean> {
  const [one, other] = await Promise.all([a, b].map((path) => stat(path).catch(() => undefined)));
  return resolve(a) === resolve(b) || (!!one && one.dev === other?.dev && one.ino === other.ino);
}

export async function refuseOverwriting({ out, files, valuesFile }: Job): Promise<void> {
  if (out === undefined) return;
  if (await isSameFile(out, files[0]!)) throw new Error(`--out names ${files[0]} itself, which is never changed`);
  if (valuesFile !== undefined && (await isSameFile(out, valuesFile)))
    throw new Error("--out and --values name the same file");
}

/** Writes a redacted copy, and says what it was saved as if that is not the file's format. */
export async function writeCopy(
  out: string,
  bytes: Uint8Array,
  edits: Edit[],
  options: ReadOptions,
): Promise<Copy["savedAs"]> {
  const copy = await redactedCopy(bytes, edits, options);
  endProgress();
  await writeFile(out, copy.bytes);
  return copy.savedAs;
}
