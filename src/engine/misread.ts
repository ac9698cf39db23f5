// In a picture, 0 passes for O and an underscore for a space. A value's shape must then do without its check digit.
import { before, candidates, digitsOf, spansOf, type Candidate } from "./rules/pattern";
import { card, ISSUED, OTHER_NUMBER } from "./rules/pii/card";
import { passesLuhn } from "./rules/pii/checksums";
import { email } from "./rules/pii/email";
import { iban, LENGTHS } from "./rules/pii/iban";
import { apiKey } from "./rules/secret/api-key";
import { FORMATS } from "./rules/secret/providers";
import { looksRandom } from "./rules/secret/stand-in";
import { contains } from "./spans";
import type { Match, RuleInfo, ScanInput, Span } from "./types";

const LOOK_ALIKES = ["0OoQ", "1Il|i", "2Zz", "5Ss", "8B", "9gq"];
const AS_DIGIT = new Map(LOOK_ALIKES.flatMap((group) => Array.from(group, (letter) => [letter, group[0]!])));
const folded = (text: string): string => text.replace(/./g, (letter) => AS_DIGIT.get(letter) ?? letter);

const CARD = /(?<![\w.,-])(?:[\dOoIlSB]{3,13}[ .-]){0,3}[\dOoIlSB]{3,16}(?![\w-])/g;
/** Specks between digits are read as commas and full stops. */
const SPECKLED_CARD = /(?<!\w|\d[ .,]{1,2})\d(?:[ .,]{0,2}\d){14,15}(?![ .,]{0,2}\d)/g;
const AMOUNT = /^\d{1,3}(?:[.,]\d{3})*[.,]\d{2,3},?$/;
const IBAN = /\b[A-Z]{2} ?[\dOIlSB]{2}(?: ?[A-Z\dl]){10,32}(?![A-Za-z\d])/g;
const EMAIL =
  /[\w.+-]{2,40}(?:(?<=[._]\w+) @|\(?@ ?)[a-z\d-]{2,30}(?:[., ]{1,2}(?:com|org|net|edu|gov)|[.,] ?[a-z]{2})(?:\.[a-z]{2})?\b/gi;
const KEY = /(?<![A-Za-z\d])(?=(?<first>(?:[A-Za-z\d]{2,12}[ _.-]{1,2}){0,3}(?<body>[\w+/=|-]{12,400})))/g;
/** What follows a key that was read with a space in it. */
const REST_OF_KEY = /^(?: [\w+/=|-]{5,400}(?![^\s"',;]))+/;

const asPrefix = (text: string): string => folded(text.toLowerCase()).replace(/[ _.-]/g, "");
const SHAPES = FORMATS.flatMap(({ shape }) =>
  (shape?.prefixes ?? []).map((prefix) => ({ prefix: asPrefix(prefix), least: shape!.least })),
);

function restOfKey(text: string, end: number): string {
  const rest = REST_OF_KEY.exec(text.slice(end, end + 800))?.[0];
  return rest && looksRandom(rest) ? rest : "";
}

function isMisreadCard({ value }: Candidate): boolean {
  const digits = digitsOf(folded(value));
  const isGrouped = /^\w{4}\W\w+\W\w/.test(value) && digits.length >= 15 && digits.length <= 17;
  const mayBeIssued = ISSUED.test(digits) || ISSUED.test(digits.padEnd(16, "0").slice(0, 16));
  return digitsOf(value).length >= 13 && mayBeIssued && (isGrouped || passesLuhn(digits));
}

function isSpeckledCard({ value }: Candidate): boolean {
  const areAmounts = value.split(" ").every((group) => AMOUNT.test(group));
  return !areAmounts && ISSUED.test(digitsOf(value)) && passesLuhn(digitsOf(value));
}

function cards(text: string): Span[] {
  const found = [...spansOf(text, CARD, isMisreadCard), ...spansOf(text, SPECKLED_CARD, isSpeckledCard)];
  return found.filter((span) => !OTHER_NUMBER.test(before(text, span)));
}

function* ibans(text: string): Iterable<Span> {
  for (const candidate of candidates(text, IBAN)) {
    const { value } = candidate;
    const length = LENGTHS.get(value.slice(0, 2).replace("L", "I")) ?? LENGTHS.get(value.slice(0, 2)) ?? 0;
    if (Math.abs(value.replaceAll(" ", "").length - length) <= 1 && digitsOf(value).length >= 9) yield candidate;
  }
}

function* keys(text: string): Iterable<Span> {
  for (const { index: start, groups } of text.matchAll(KEY)) {
    const { first = "", body = "" } = groups!;
    const whole = first + restOfKey(text, start + first.length);
    const read = asPrefix(whole);
    // Two letters turn up anywhere, unless they stand apart.
    const fits = ({ prefix, least }: (typeof SHAPES)[number]): boolean =>
      read.startsWith(prefix) &&
      read.length - prefix.length >= 0.7 * least &&
      (prefix.length > 2 || /^\w\w[ _-]/.test(whole));
    if (looksRandom(body) && SHAPES.some(fits)) yield { start, end: start + whole.length };
  }
}

const FINDERS: [RuleInfo, (text: string) => Iterable<Span>][] = [
  [card, cards],
  [iban, ibans],
  [apiKey, keys],
  [email, (text) => candidates(text, EMAIL)],
];

function withRestOfKey(text: string, match: Match): Match {
  const isKey = match.rule.category === "secret" && match.end - match.start >= 12;
  return isKey ? { ...match, end: match.end + restOfKey(text, match.end).length } : match;
}

/** The values in the pictured ranges that the rules missed, or found only a part of. */
export function misreadMatches({ text, pictured = [] }: ScanInput, matches: readonly Match[]): Match[] {
  return pictured.flatMap((range) => {
    const part = text.slice(range.start, range.end);
    const known = matches.filter((match) => !match.learned && contains(range, match));
    const found = FINDERS.flatMap(([rule, find]) =>
      Array.from(find(part), ({ start, end }) => {
        return { rule, start: range.start + start, end: range.start + end, score: 0.8, learned: false };
      }),
    );
    const whole = [...known, ...found].map((match) => withRestOfKey(text, match));
    return whole.filter((match, at) => ![...known, ...whole.slice(0, at)].some((other) => contains(other, match)));
  });
}
