import type { Span } from "../types";
import { isMixed, unmaskLookAlikes } from "./look-alikes";
import { rewrite, unchanged, type Rewritten } from "./rewrite";
import { around, shared } from "./search";

const NOT_PLAIN_ASCII = /[^\t\n\r -~]+/g;

const UNSEEN = /(?:\p{Default_Ignorable_Code_Point}|[^\P{Cc}\t\n\v\f\r\x85]){1,1000}/gu;

/** A character with its accents, or one that may have a plainer form. The commonest letters never do. */
const FOLDABLE =
  /[^\p{M}][\p{M}\uff9e\uff9f]{1,8}|[^\t\n\r -~\u00c0-\u00ff\u0410-\u044f\u3041-\u3096\u30a1-\u30fa\u4e00-\u9fff\uac00-\ud7a3]/gu;

const PUNCTUATION: [RegExp, string][] = [
  [/[\u2010-\u2013\u2212]/, "-"],
  [/[\u2018\u2019\u02bc]/, "'"],
  [/[\u201c-\u201e]/, '"'],
  [/[\v\f\x85\u2028\u2029]/, "\n"],
];

/** Folding these would glue a footnote mark or a symbol's letters onto the value before it. */
const KEPT = /[\u00b2\u00b3\u00b9\u00bc-\u00be\u2070\u2074-\u2079\u2120\u2122]/;

/** Where the digits of the Arabic, Persian, Devanagari, Bengali and Thai scripts begin. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];

/** JSON may write every letter outside ASCII this way. Escaped ASCII is a disguise, which encoded.ts sees to. */
const ESCAPED = /(?<!\\)\\u(?!00[0-7])([\da-fA-F]{4})/g;

/** A terminal's colour code ends in a letter, which would stick to the word after it. Logs spell its first character out, or lose it. */
const COLOUR_CODE =
  // eslint-disable-next-line no-control-regex -- the code begins with a control character
  /(?:\x1b|\\(?:x1[bB]|u001[bB]|033|e)|\^\[|␛|#033|ESC)\[[\d;]{0,40}[mK]|\[(?:0?[01]|[349]\d)(?:;\d{1,3}){0,6}m(?![\]:/])/g;

const SPACED_WORD = /[ .*_-][A-Za-z][ .*_-][A-Za-z][ .*_-][A-Za-z][ .*_-][A-Za-z]\b/g;
const SPACER = /(?<=(?<![A-Za-z0-9'])[A-Za-z])[ .*_-](?=[A-Za-z](?![A-Za-z0-9']))/g;

/** The text as a reader takes it in: one spelling for each letter and digit, and nothing that cannot be seen. */
export function normalise(text: string): Rewritten {
  let result = unchanged(text);
  if (text.includes("\\u")) result = rewrite(result, ESCAPED, unescaped);
  if (/\[[\d;]{0,40}[mK]/.test(text)) result = rewrite(result, COLOUR_CODE, () => "");
  const regions = unusual(result.text);
  if (regions.length > 0) {
    result = rewrite(result, UNSEEN, () => "", regions);
    result = rewrite(result, FOLDABLE, ([character]) => fold(character), unusual(result.text));
    const folded = result.text;
    const isDisguised = unusual(folded).some(({ start, end }) => isMixed(folded.slice(start, end)));
    if (isDisguised) result = { ...result, text: unmaskLookAlikes(folded) };
  }
  return rewrite(result, SPACER, () => "", around(result.text, SPACED_WORD, 60));
}

/** The regions that hold anything but printable ASCII, with room for the character before and after. */
export const unusual = shared((text): Span[] => around(text, NOT_PLAIN_ASCII, 2));

function unescaped([escape, code]: RegExpExecArray): string {
  const character = String.fromCharCode(parseInt(code!, 16));
  return /[\p{L}\p{M}]/u.test(character) ? character : escape;
}

function fold(character: string): string {
  if (KEPT.test(character)) return character;
  const code = character.charCodeAt(0);
  const zero = ZEROS.find((first) => code >= first && code <= first + 9);
  if (zero) return String(code - zero);
  const folded = character.normalize("NFKC");
  // Strike-through and underline marks are decoration, not accents.
  const plain = folded.replace(/[\u0332-\u0338]/g, "");
  return PUNCTUATION.reduce((result, [fancy, simple]) => result.replace(fancy, simple), plain);
}
