import { fake, fakeUuid } from "../fake";

export interface Format {
  name: string;
  pattern: string;
  example: string;
  /** For the usual shape: its prefixes, and the least length of its body. */
  shape?: { prefixes: string[]; least: number };
}

const BODIES = {
  digits: String.raw`\d`,
  hex: "[0-9a-fA-F]",
  upper: "[A-Z0-9]",
  alphanumeric: "[A-Za-z0-9]",
  word: String.raw`\w`,
  url: String.raw`[\w-]`,
  base64: String.raw`[\w+/=-]`,
  dotted: String.raw`[\w.=-]`,
};

export const UUID = "[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}";

const filler = (body: keyof typeof BODIES, length: number): string =>
  fake(length, body === "hex" || body === "upper" || body === "digits" ? body : "mixed");

const eitherOf = (prefixes: string[]): string => `(?:${prefixes.join("|").replaceAll(".", "\\.")})`;

/** The usual shape of a token: one of a few fixed prefixes, then a random body of at least (or exactly) some length. */
export function prefixed(
  name: string,
  prefixes: string,
  body: keyof typeof BODIES,
  least: number,
  most = 2000,
): Format {
  const each = prefixes.split(" ");
  return {
    name,
    pattern: `${eitherOf(each)}${BODIES[body]}{${least},${most}}`,
    shape: { prefixes: each, least },
    example: each[0] + filler(body, least),
  };
}

/** A prefix and a UUID. */
export function withUuid(name: string, prefixes: string): Format {
  const each = prefixes.split(" ");
  return {
    name,
    pattern: `${eitherOf(each)}${UUID}`,
    shape: { prefixes: each, least: 36 },
    example: each[0] + fakeUuid(),
  };
}

/** Fixed text, or a random body with its least and greatest length. */
type Part = string | [body: keyof typeof BODIES, least: number, most?: number];

/** A key of several parts, one after the other. */
export function inParts(name: string, ...parts: Part[]): Format {
  const patternOf = (part: Part): string =>
    typeof part === "string" ? part.replace(/[.+|]/g, "\\$&") : `${BODIES[part[0]]}{${part[1]},${part[2] ?? part[1]}}`;
  const exampleOf = (part: Part): string => (typeof part === "string" ? part : filler(part[0], part[1]));
  return { name, pattern: parts.map(patternOf).join(""), example: parts.map(exampleOf).join("") };
}
