import type { Listing, Model, ModelHit } from "../../../src/engine/types";

/** A pattern for the first place where each of the strings stands. */
export const firstOf = (...values: string[]) => {
  const escaped = values.map((value) => value.replace(/[^\p{L}\d\s]/gu, "\\$&"));
  return new RegExp(
    escaped
      .map((value) => `${value}(?<!${value}[^]+)`)
      .reverse()
      .join("|") || "$.",
    "g",
  );
};

/** A model that finds these patterns, by rule, and no more. `shown` has every passage that it was given. */
export function modelFinding(
  patterns: Record<string, RegExp>,
  said: Partial<ModelHit> = {},
  list: Record<string, Listing> = {},
) {
  const shown: string[] = [];
  const hitsIn = (text: string) =>
    Object.entries(patterns).flatMap(([rule, pattern]) =>
      Array.from(text.matchAll(pattern), ({ 0: hit, index }) => ({
        rule: rule === "pii.public_name" ? "pii.name" : rule,
        start: index,
        end: index + hit.length,
        score: 0.9,
        margin: 10,
        privacy: rule === "pii.public_name" ? -9 : 2,
        genre: { published: 0, instructions: 0 },
        ...said,
      })),
    );
  const model: Model = {
    async read(passages) {
      for (const { text } of passages) shown.push(text);
      return passages.map(({ text }) => hitsIn(text));
    },
    listingOf: (name) => list[name],
  };
  return { ...model, shown };
}
