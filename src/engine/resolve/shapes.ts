// What a value must look like, whatever the model makes of its place in the sentence.
import { isTimeStamp } from "../rules/dates";
import { before } from "../rules/pattern";
import { touching } from "../spans";
import { columnsOf, fieldsOf } from "../structure";
import { isKnownLabel } from "../structure/labels";
import { namesProperty } from "../structure/vcard";
import type { Guess, Match } from "../types";

const SHAPES: Record<string, [shape: RegExp, otherwise: string]> = {
  "pii.name": [
    /^(?!(?:Damen|Herren|Sirs?|Madam|M[ou]m|Dad|God)$)(?=.*\p{L}\p{M}*\p{L}|[\p{sc=Han}\p{sc=Hangul}])(?:[^\d_@=/\\]+$|.*\p{Lu}\p{Ll}+\s\p{Lu}\p{Ll})/su,
    "It is a form of address, one letter, or one word with a digit or a sign in it.",
  ],
  "pii.address": [/^(?=.*\p{L}\p{M}*\p{L})(?=.*\s|.{8}|.*\p{sc=Han}{3})/su, "It is too short for an address."],
  "pii.birth_date": [/^(?!\d\.\d$).*\d.*\d|\d.*\p{L}{3}|\p{L}{3}.*\d/su, "It is too short for a date."],
  "pii.id_number": [/^(?=.{6})(?:\D*\d){4}/s, "It is too short for an identity number."],
  "pii.phone": [
    /^(?!1\d{9}$|[1-9]\d{12,}$|\d+-\d{7}-\d{7}$)(?:\D*\d){7}/,
    "It has too few digits, or the shape of a Unix time or an order number.",
  ],
  "secret.password": [/^(?=\S{5})\S*[\d!@#$%&*]\S*$/, "It is a plain word."],
};

/** Such as "sodium 131, urea 9". */
const READINGS = /^\p{Ll}+ [\d.]+[,;] \p{Ll}+ \d/u;
const SIGN_OF_ADDRESS =
  /\p{Lu}\p{Ll}|\p{Lo}|\d{4}|\n|^\d+\w?,? \p{L}{3,} \p{L}|(?:(?<!\p{L})(?:st|street|rd|road|ave?|avenue|lane|drive|way|box|apt|flat|suite|rue|calle|via|rua|ul|ул|ST|STREET|ROAD|AVE|BOX)|str|stra(?:ß|ss)e|weg|platz|straat|laan|gatan|vej)(?!\p{L})/u;
const LEADS_TO_ADDRESS = /(?:^|\n|:|\b(?:address|is|at|in|to|on|from|near|en|em|der|à|na|адрес\p{L}*))[ ,]*$/iu;

/** With no capitalised word to go by, a word and a number are an address only with a sign of one in or before them. */
const mayBeAddress = ({ text, start, end }: Guess): boolean =>
  SIGN_OF_ADDRESS.test(text.slice(start, end)) ||
  (!READINGS.test(text.slice(start, start + 60)) && LEADS_TO_ADDRESS.test(text.slice(Math.max(0, start - 30), start)));

/** Whether a range is a heading such as "Surname", or the name of a property on a contact card. */
function isLabel(text: string, match: Match): boolean {
  const word = text.slice(match.start, match.end);
  if (namesProperty(text, match)) return true;
  if (!isKnownLabel(word) || touching(fieldsOf(text), match).length > 0) return false;
  return columnsOf(text).some(([first]) => first!.label === word && !first!.followsLabel);
}

/** The reason, if there is one, why what the model took for a value is none. */
export function againstValue(text: string, match: Match): string | undefined {
  const { guess } = match;
  const [shape, otherwise] = (guess && SHAPES[guess.rule]) ?? [];
  if (!guess || !shape) return undefined;
  if (!shape.test(guess.text.slice(guess.start, guess.end))) return otherwise;
  if (guess.rule === "pii.phone" && isTimeStamp(text.slice(match.start, match.end), before(text, match)))
    return "It is a date and a time.";
  if (guess.rule === "pii.address" && !mayBeAddress(guess))
    return "It is a word and a number, with no sign of an address.";
  return isLabel(text, match) ? "It is the heading of a column or a field." : undefined;
}
