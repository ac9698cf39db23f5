import { readJsonLines } from "../formats";
import { givenFact, placesFound } from "../measures";
import type { EvalSet, Row } from "../types";

interface CapidRecord {
  context: string;
  piis: Record<string, { type: string }>;
}

/** CAPID's texts, with its names as the values. It gives no offsets, so each label is searched for. */
export function capid(data: string): Row[] {
  return readJsonLines<CapidRecord>(data, "facts/MariaPonomarenko38+CAPID/data/test.jsonl").map(({ context, piis }) => {
    const spansOf = (...types: string[]) =>
      Object.entries(piis)
        .filter(([value, { type }]) => types.includes(type) && context.includes(value))
        .map(([value]) => ({ start: context.indexOf(value), end: context.indexOf(value) + value.length }));
    const positive = spansOf("health", "finance", "sexual orientation", "belief").length > 0;
    return { text: context, positive, values: spansOf("name"), places: spansOf("organization", "location") };
  });
}

export const FACTS: EvalSet = {
  id: "capid",
  title: "CAPID",
  origin: "typed",
  rows: capid,
  measures: [givenFact(true), placesFound],
};
