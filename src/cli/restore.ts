import { writeFile } from "node:fs/promises";
import { oneLine } from "../engine/mask";
import { messageOf } from "../engine/validate";
import { restoredFile } from "../files/restore";
import { sniff } from "../files/sniff";
import type { Job } from "./arguments";
import { nameOf, readBytes, readOptions } from "./input";
import { complain, EXIT, print } from "./output";
import { endProgress } from "./progress";
import { readValues } from "./values";

export async function restoreFile({ files: [file = "-"], valuesFile, out, encoding }: Job): Promise<number> {
  const hidden = await readValues(valuesFile!);
  const { bytes, left, hosts } = await restoredFile(
    await readBytes(file),
    file === "-" ? (out ?? "") : file,
    hidden,
    readOptions(encoding),
  ).catch((error: unknown) => Promise.reject(new Error(`${nameOf(file)} was not restored. ${messageOf(error)}`)));
  endProgress();
  if (out !== undefined) await writeFile(out, bytes);
  else if (process.stdout.isTTY && sniff(bytes) === "zip")
    throw new Error(`${nameOf(file)} is no text. Name a file with --out`);
  else await print(bytes);
  if (hosts.length) complain(`Running or opening it would send the values to ${oneLine(hosts.join(", "))}.`);
  if (left.length) complain(`These are unknown or stand in an address, and were left as they are: ${left.join(" ")}`);
  return left.length ? EXIT.flagged : EXIT.quiet;
}
