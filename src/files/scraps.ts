// Text in binary records whose layout no reader here knows.
import type { Collector } from "./extract";
import { decodeAs } from "./text";

const NARROW = /[ -~À-ÿ]{6,}/g;
const WIDE = /[ -~À-ɏ]{4,}|[ -~\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Arabic}\p{sc=Hebrew}]{6,}/gu;
/** Any bytes spell something now and then, but seldom a word or a long number. */
const WORDY = /\p{L}\p{Ll}{3}|[A-Z]{5}|\d{4}|\w@\w{3}/u;
const SIGNS = /[^\p{L}\d\s]|[À-ÿ]/gu;
const FILLER = /(\P{N})\1{3}/u;

const isText = (run: string): boolean =>
  WORDY.test(run) && !FILLER.test(run) && (run.match(SIGNS)?.length ?? 0) <= run.length / 3;

/** The rows of each national standard that have its kana and its everyday characters. */
const EVERYDAY_ROWS: [encoding: string, first: number, last: number][] = [
  ["gbk", 0xb0, 0xd7],
  ["big5", 0xa5, 0xc5],
  ["euc-jp", 0xa4, 0xa5],
  ["euc-jp", 0xb0, 0xcf],
  ["euc-kr", 0xb0, 0xc8],
];
const EAST_ASIAN =
  /[\p{sc=Han}\p{scx=Hiragana}\p{sc=Katakana}\p{sc=Hangul}][\p{sc=Han}\p{scx=Hiragana}\p{sc=Katakana}\p{sc=Hangul}！-～ -~]*/gu;
/** In characters. A string in a record has its length or a zero before it, which chance seldom gives as well. */
const SHORTEST = { afterZero: 3, anywhere: 9 };

let everyday: Set<string> | undefined;

function everydayCharacters(): Set<string> {
  const characters = EVERYDAY_ROWS.map(([encoding, first, last]) => {
    const trails = Array.from({ length: 0xff - 0x40 }, (_, at) => 0x40 + at).filter(
      (trail) => trail > 0xa0 || (encoding === "big5" && trail < 0x7f),
    );
    const rows = Array.from({ length: last - first + 1 }, (_, at) => trails.flatMap((trail) => [first + at, trail]));
    return decodeAs(Uint8Array.from(rows.flat()), encoding);
  });
  return new Set(characters.join(""));
}

/** Most pairs of bytes are some Chinese or Korean character, but few are everyday ones. */
function* eastAsianRuns(text: string): Iterable<string> {
  for (const { 0: run, index } of text.matchAll(EAST_ASIAN)) {
    if (run.length < SHORTEST.afterZero) continue;
    everyday ??= everydayCharacters();
    const wide = [...run].filter((character) => character > "~");
    const usual = wide.filter((character) => everyday!.has(character) || !/\p{Lo}/u.test(character));
    const before = text.charCodeAt(index - 1) || 0;
    const isAfterZero = before < 0x100 || before % 0x100 === 0;
    const isNarrowText = wide.every((character) => /^[2-7].[02-7].$/.test(character.charCodeAt(0).toString(16)));
    const isLong = new Set(usual).size >= (isAfterZero ? SHORTEST.afterZero : SHORTEST.anywhere);
    if (isLong && usual.length >= 0.9 * wide.length && !isNarrowText) yield run;
  }
}

/** Collects each run of bytes that could be text. */
export function collectScraps(bytes: Uint8Array, out: Collector): void {
  const wide = [decodeAs(bytes, "utf-16le"), decodeAs(bytes.subarray(1), "utf-16le")];
  const runs = [decodeAs(bytes, "windows-1252").match(NARROW), ...wide.map((text) => text.match(WIDE))];
  for (const run of runs.flat()) if (run && isText(run.trim())) out.once(run.trim());
  for (const text of [...wide, decodeAs(bytes, "utf-8")]) for (const run of eastAsianRuns(text)) out.once(run.trim());
}
