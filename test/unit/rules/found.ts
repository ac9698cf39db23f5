import { detect } from "../../../src/engine/detect";
import { resolve } from "../../../src/engine/resolve";
import { Decisions } from "../../../src/engine/resolve/decisions";
import type { Model } from "../../../src/engine/types";

/** The resolved matches, without the other places where a value is written. */
export async function matchesIn(text: string, model?: Model) {
  const knowledge = { known: [], listingOf: () => undefined };
  return resolve({ text }, await detect(text, model), knowledge, new Decisions()).filter(({ repeats }) => !repeats);
}

/** What the rules find in a text, as pairs of a rule's id and the exact text of its range. */
export async function found(text: string): Promise<[string, string][]> {
  return (await matchesIn(text)).map(({ rule, start, end }) => [rule.id, text.slice(start, end)]);
}

/** Splits a text in which «» mark ranges into the plain text and the marked parts. */
export function marked(example: string): { text: string; parts: string[] } {
  return { text: example.replace(/[«»]/g, ""), parts: Array.from(example.matchAll(/«([^»]*)»/g), (part) => part[1]!) };
}
