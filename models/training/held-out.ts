import { readFileSync } from "node:fs";

export const HELD_OUT = "models/training/run/held-out.jsonl";

export interface HeldOut {
  set: string;
  /** The kind of rule that the text must raise, or must not. */
  expect: "values" | "people" | "setting" | "reworded" | "nothing" | `${"" | "no "}${"injection" | "harm" | "fact"}`;
  text: string;
  values: [number, number][];
}

/** The rows that held_out.py wrote. */
export function readHeldOut(path: string): HeldOut[] {
  const lines = readFileSync(path, "utf8").split("\n").filter(Boolean);
  return lines.map((line) => JSON.parse(line) as HeldOut);
}

/** For each of a row's values, whether all of its letters and digits lie in the ranges. */
export function valuesHidden({ text, values }: HeldOut, ranges: { start: number; end: number }[]): boolean[] {
  const isHidden = (at: number): boolean => ranges.some(({ start, end }) => start <= at && at < end);
  return values.map(([start, end]) =>
    [...text.slice(start, end).matchAll(/[\p{L}\p{N}]/gu)].every(({ index }) => isHidden(start + index)),
  );
}
