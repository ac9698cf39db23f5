import { existsSync } from "node:fs";
import { rename, writeFile } from "node:fs/promises";
import { hiddenOf, savedOf } from "../engine/conversation";
import { nothingHidden, type Hidden } from "../engine/hiding";
import { readText } from "./input";

export async function readValues(file: string): Promise<Hidden> {
  const text = await readText(file);
  try {
    return hiddenOf(JSON.parse(text));
  } catch {
    // The parser's message would quote the file, which holds the real values.
    throw new Error(`${file} is not a file of values from chaperone redact`);
  }
}

export const valuesSoFar = async (file: string): Promise<Hidden> =>
  existsSync(file) ? readValues(file) : nothingHidden();

/** A new file takes the old one's place, so a failure loses no value, and it is never readable by others. */
export async function writeValues(file: string, hidden: Hidden): Promise<void> {
  const draft = `${file}.${process.pid}.tmp`;
  await writeFile(draft, `${JSON.stringify(savedOf(hidden), null, 2)}\n`, { mode: 0o600, flag: "wx" });
  await rename(draft, file);
}
