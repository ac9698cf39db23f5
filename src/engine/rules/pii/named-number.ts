import { column } from "../../structure";
import type { Span } from "../../types";
import { anyOf, beforeNumbers, candidates, digitsOf, wholeWords } from "../pattern";

const FILLER = anyOf(
  "numbers?|num|nbr|no|nr|n[°º]|id|card|code|is|was|reads|as|of|it's|ending in",
  "nummer|ist|lautet|n[uú]m[eé]ro|es|est|è|é|le|el|номер|号码?|番号|是",
  "numer|numaras[ıi]|numaram|nomor|saya|số|là|серия|№|번호[는은]?|は|رقم|هو|नंबर|संख्या",
);
const PUNCTUATION = String.raw`[\s"'*:=#.()_>|,-]`;
/** What may stand between a name and its number: "passport (UK) no. is:". */
const LINK = new RegExp(
  String.raw`(?:${PUNCTUATION}{0,3}(?:${FILLER}(?![a-z])|(?<=\()[a-z ]{2,20}\))){0,4}${PUNCTUATION}{0,8}`,
  "iy",
);
const GROUP = String.raw`[A-Za-z]{0,9}\d[A-Za-z\d]{0,33}`;
const NUMBER = new RegExp(
  String.raw`(?:[A-Z]{1,6}[ /-]){0,2}${GROUP}(?:[./-](?:${GROUP}|[A-Z]{1,4})| \d{1,10}[A-Z]?(?![a-z])){0,7}(?: [A-D](?! [a-z]{3}))?(?![\w@%]|,\d{3})`,
  "y",
);
const DATE_OR_AMOUNT =
  /^(?:\d{4}([./-])\d\d?\1\d\d?|\d\d?([./-])\d\d?\2\d{4}|(?:19|20)\d\d[/-](?:19|20)?\d\d|\d+\.\d\d?|\d{1,3}0{3,})$/;

export interface NamedNumber extends Span {
  value: string;
  /** The words that introduce it. */
  name: string;
  /** Whether they are the heading of its column. */
  inTable: boolean;
}

/** A finder for numbers that are introduced by one of the names, in a sentence, a field or a table's heading. */
export function numbersNamed(...names: string[]): (text: string, fewestDigits?: number) => Iterable<NamedNumber> {
  const anywhere = new RegExp(wholeWords(...names), "gi");
  const heading = new RegExp(`${wholeWords(...names)}[ _.-]*(?:${FILLER}|#)?\\.?$`, "i");
  return function* (text, fewestDigits = 5) {
    const numberAt = (start: number, name: string, cellEnd?: number): NamedNumber[] => {
      NUMBER.lastIndex = start;
      const value = NUMBER.exec(text.slice(0, cellEnd))?.[0] ?? "";
      const fits = digitsOf(value).length >= fewestDigits && !DATE_OR_AMOUNT.test(value);
      return fits ? [{ start, end: start + value.length, value, name, inTable: cellEnd !== undefined }] : [];
    };
    for (const name of candidates(text, anywhere, beforeNumbers(text))) {
      LINK.lastIndex = name.end;
      const link = LINK.exec(text)![0];
      // In "MRN-1003212" the name is part of the number.
      const joined = link === "-" ? numberAt(name.start, name.value) : [];
      yield* joined.length > 0 ? joined : numberAt(name.end + link.length, name.value);
    }
    for (const cell of column(text, heading)) yield* numberAt(cell.start, cell.label, cell.end);
  };
}
