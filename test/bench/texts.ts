import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const FOLDER = join(import.meta.dirname, "../../node_modules/@types/node");

/** Ordinary prose that no model was trained on: the paragraphs of Node's manual, from its type declarations. */
const PROSE = [
  ...new Set(
    readdirSync(FOLDER)
      .filter((name) => name.endsWith(".d.ts"))
      .flatMap((name) => readFileSync(join(FOLDER, name), "utf8").match(/(?:^ +\* [^@`\s].*\n){2,}/gm) ?? [])
      .map((comment) =>
        comment
          .replace(/^ +\* /gm, "")
          .replaceAll("\n", " ")
          .replaceAll("`", "")
          .trim(),
      )
      .filter((paragraph) => /^[A-Z][^={}|[\]]{120,}\.$/.test(paragraph)),
  ),
].join("\n");

/** Past the end of the prose it repeats. */
export const prose = (length: number, from = 0) =>
  PROSE.repeat(Math.ceil((from + length) / PROSE.length)).slice(from, from + length);

/** The same sentences in ever new orders, for a long text whose windows do not repeat. */
export function shuffledProse(length: number) {
  const sentences = PROSE.split(/(?<=\.[ \n])/);
  let text = "";
  let seed = 1;
  while (text.length < length) text += sentences[(seed = (seed * 48_271) % 2_147_483_647) % sentences.length];
  return text.slice(0, length);
}

export const PROSE_LENGTH = PROSE.length;

export const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? 0;

export async function timed(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
