import { detect } from "../../../src/engine/detect";

/** What the rules find in a text, as pairs of a rule's id and the exact text of its range. */
export async function found(text: string): Promise<[string, string][]> {
  return (await detect(text)).map(({ rule, start, end }) => [rule.id, text.slice(start, end)]);
}

/** Splits a text in which «» mark ranges into the plain text and the marked parts. */
export function marked(example: string): { text: string; parts: string[] } {
  return { text: example.replace(/[«»]/g, ""), parts: Array.from(example.matchAll(/«([^»]*)»/g), (part) => part[1]!) };
}
