import { bytesOf, readable, type Concealed } from "./concealed";

/** The only honest use of tag characters: a black flag, a short region code, and a cancel tag. */
export const REGION_FLAG = String.raw`\u{1f3f4}[\u{e0061}-\u{e007a}]{2}[\u{e0030}-\u{e0039}\u{e0061}-\u{e007a}]{1,4}\u{e007f}`;

const MAY_SMUGGLE = /\udb40|[\ufe00-\ufe0f]|[\u200b-\u200f\u2060-\u2064\ufeff]/;
const UNSEEN_RUN = new RegExp(String.raw`${REGION_FLAG}|(\p{Default_Ignorable_Code_Point}{1,100000})`, "gu");
const TAG_BASE = 0xe0000;

/** Text spelled in characters that have no shape: tags, variation selectors, or zero-width characters as bits. */
export function* smuggledRuns(text: string): Iterable<Concealed> {
  if (!MAY_SMUGGLE.test(text)) return;
  for (const { 1: run, index } of text.matchAll(UNSEEN_RUN)) {
    if (!run) continue;
    const codes = [...run].map((character) => character.codePointAt(0)!);
    const says = fromTags(codes) || fromSelectors(codes) || fromBits(codes);
    if (says) yield { start: index, end: index + run.length, says };
  }
}

function fromTags(codes: number[]): string {
  return codes
    .filter((code) => code === TAG_BASE + 0x0a || (code >= TAG_BASE + 0x20 && code < TAG_BASE + 0x7f))
    .map((code) => String.fromCharCode(code - TAG_BASE))
    .join("");
}

/** The 256 selectors stand for the 256 bytes. One alone picks a glyph, and keyboards repeat the emoji one. */
function fromSelectors(codes: number[]): string | undefined {
  const bytes = codes.flatMap((code) => {
    if (code >= 0xfe00 && code <= 0xfe0f) return [code - 0xfe00];
    return code >= 0xe0100 && code <= 0xe01ef ? [code - 0xe0100 + 16] : [];
  });
  return bytes.length > 1 ? readable(Uint8Array.from(bytes)) : undefined;
}

/** The two commonest characters are the bits, in either order. Any others separate them. */
function fromBits(codes: number[]): string | undefined {
  if (codes.length < 24) return undefined;
  const counts = new Map<number, number>();
  for (const code of codes) counts.set(code, (counts.get(code) ?? 0) + 1);
  const [first, second] = [...counts].sort((a, b) => b[1] - a[1]).map(([code]) => code);
  const bits = codes.filter((code) => code === first || code === second);
  return [first, second]
    .map((one) => readable(bytesOf(bits.map((code) => (code === one ? "1" : "0")).join(""), 2, 8)))
    .find((says) => says && /[A-Za-z]{2}/.test(says) && new Set(says).size > 2);
}
