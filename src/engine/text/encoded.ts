import type { Span } from "../types";
import { bytesOf, readable, type Concealed } from "./concealed";
import { rewrite, unchanged } from "./rewrite";
import { around, longTokens, search } from "./search";
import { sentenceAround } from "./sentence";

/** Base64 in either alphabet. Mail and PEM wrap it at 64 or 76 columns. */
const BASE64 =
  /(?<![\w+/-])(?=[\w+/-]{16})(?:[\w+/-]{64}(?:[\w+/-]{12})?\r?\n(?=[\w+/=-]{2,76}(?![\w+/= .,:-]))){0,20000}[\w+/-]+={0,2}/g;
const HEX =
  /(?<![\w\\])(?:0x)?(?:[0-9a-f]{20}[0-9a-f]*\b|(?:\\x)?[0-9a-f]{2}(?:(?:[ :]|,? ?0x|\\x)[0-9a-f]{2}){9,50000}\b)/gi;
const SOME_BYTES = /\d[0-9a-f](?:(?:[ :]|,? ?0x|\\x)?[0-9a-f]{2}){3}/gi;
const BINARY = /\b[01]{8}(?: ?[01]{8}){7,50000}\b/g;
const PERCENT = /(?<![\w.+~!*%-])[\w.+~!*-]*%[0-9a-f]{2}[\w.+~!*%-]*/gi;
const ESCAPE = /&#(\d{1,7});|&#x([0-9a-f]{1,6});|\\u([0-9a-f]{4})|&([a-z]{2,6});/gi;
const NAMED = new Map(
  Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " ", commat: "@", period: "." }),
);

/** Every run of base64, hex, binary, percent-encoding or character escapes that decodes to readable text. */
export function* encodedRuns(text: string): Iterable<Concealed> {
  yield* decodeAll(search(text, BASE64, wrappedTokens(text)), fromBase64);
  const bytes = around(text, SOME_BYTES, 60);
  yield* decodeAll(search(text, HEX, bytes), (run) => readable(bytesOf(run.replace(/0x|\\x|[ :,]/gi, ""), 16, 2)));
  yield* decodeAll(search(text, BINARY, bytes), (run) => readable(bytesOf(run.replaceAll(" ", ""), 2, 8)));
  yield* decodeAll(search(text, PERCENT, around(text, /%[0-9a-f]{2}/gi, 200)), fromPercent);
  yield* escapedSentences(text);
}

/** The long tokens, with those on following lines joined, and room for a short last line. */
function wrappedTokens(text: string): Span[] {
  const regions: Span[] = [];
  for (const { start, end } of longTokens(text)) {
    const last = regions.at(-1);
    const reach = end + (/^\r?\n[\w+/=-]{2,15}(?![\w+/=-])/.exec(text.slice(end, end + 18))?.[0].length ?? 0);
    if (last && start <= last.end + 2) last.end = reach;
    else regions.push({ start, end: reach });
  }
  return regions;
}

function* decodeAll(runs: Iterable<RegExpExecArray>, decode: (run: string) => string | undefined): Iterable<Concealed> {
  for (const { 0: run, index } of runs) {
    const says = decode(run);
    if (says) yield { start: index, end: index + run.length, says };
  }
}

function fromBase64(run: string): string | undefined {
  if (!/[A-Z]/.test(run) || !/[a-z]/.test(run)) return undefined;
  const digits = run.replace(/[\s=]/g, "").replaceAll("-", "+").replaceAll("_", "/");
  // The start tells text from an image, which may be megabytes long.
  if (digits.length > 400 && !fromBase64(digits.slice(0, 400))) return undefined;
  const binary = atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return readable(bytes);
}

function fromPercent(run: string): string | undefined {
  const spaced = run.includes("%20") ? run : run.replaceAll("+", " ");
  return spaced.replace(
    /(?:%[0-9a-f]{2}){1,3000}/gi,
    (bytes) => readable(bytesOf(bytes.replaceAll("%", ""), 16, 2)) ?? " ",
  );
}

function unescape([whole, decimal, hex, unit, name]: RegExpExecArray): string {
  if (name) return NAMED.get(name) ?? whole;
  const code = decimal ? Number(decimal) : parseInt((hex ?? unit)!, 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
}

/** Escaped punctuation is everyday HTML and JSON. These can change what a rule sees. */
const MATTERS = /^(?:[\p{L}\d@]|\p{Default_Ignorable_Code_Point})$/u;

function* escapedSentences(text: string): Iterable<Concealed> {
  const runs: Span[] = [];
  for (const escape of search(text, ESCAPE)) {
    const last = runs.at(-1);
    const end = escape.index + escape[0].length;
    if (last && end <= last.end) continue;
    if (!MATTERS.test(unescape(escape)) && !text.startsWith("&amp;#", escape.index)) continue;
    const sentence = sentenceAround(text, { start: escape.index, end });
    if (last && sentence.start <= last.end) last.end = sentence.end;
    else runs.push(sentence);
  }
  for (const run of runs) {
    const written = text.slice(run.start, run.end);
    const plain = rewrite(unchanged(written), ESCAPE, unescape);
    const disguised = [...search(written, ESCAPE)].some((escape) => /[A-Za-z]/.test(escape[4] ? "" : unescape(escape)));
    yield {
      ...run,
      says: plain.text,
      legible: !disguised && plain.text.length * 2 > written.length,
      locate(span) {
        const { start, end } = plain.toSource(span);
        return { start: run.start + start, end: run.start + end };
      },
    };
  }
}
