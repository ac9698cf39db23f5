import { fake, fakeUuid } from "../fake";

export interface Format {
  name: string;
  pattern: string;
  example: string;
  /** For the usual shape: its prefixes, and the least length of its body. */
  shape?: { prefixes: string[]; least: number };
}

const BODIES = {
  hex: "[0-9a-fA-F]",
  upper: "[A-Z0-9]",
  alphanumeric: "[A-Za-z0-9]",
  word: String.raw`\w`,
  url: String.raw`[\w-]`,
  base64: String.raw`[\w+/=-]`,
  dotted: String.raw`[\w.=-]`,
};

export const UUID = "[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}";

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
    example: each[0] + fake(least, body === "hex" || body === "upper" ? body : "mixed"),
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
