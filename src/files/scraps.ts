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

/** Collects each run of one or two bytes a character that could be text. */
export function collectScraps(bytes: Uint8Array, out: Collector): void {
  const runs = [
    decodeAs(bytes, "windows-1252").match(NARROW),
    decodeAs(bytes, "utf-16le").match(WIDE),
    decodeAs(bytes.subarray(1), "utf-16le").match(WIDE),
  ];
  for (const run of runs.flat()) if (run && isText(run.trim())) out.once(run.trim());
}
