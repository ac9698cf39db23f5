import { column } from "../../structure";
import type { Rule, Span } from "../../types";
import { after, anyOf, before, candidates, cue, digitsOf } from "../pattern";
import { passesLuhn } from "./checksums";

/** Each network's leading digits and lengths. */
const ISSUERS = {
  visa: String.raw`4(?:\d{12}|\d{15}|\d{18})`,
  mastercard: String.raw`(?:5[1-5]\d\d|222[1-9]|22[3-9]\d|2[3-6]\d\d|27[01]\d|2720)\d{12}`,
  americanExpress: String.raw`3[47]\d{13}`,
  dinersClub: String.raw`3(?:0[0-59]|[689]\d)\d{11}(?:\d\d)?`,
  jcb: String.raw`35\d{14}(?:\d{3})?|(?:2131|1800)\d{11}`,
  discoverUnionPayRuPay: String.raw`(?:6[0245]|8[12])\d{14}(?:\d{3})?`,
  mir: String.raw`220[0-4]\d{12}`,
  maestro: String.raw`(?:5018|5020|5038|5893|6304|6759|676[1-3])\d{8,15}`,
};
export const ISSUED = new RegExp(`^${anyOf(...Object.values(ISSUERS))}$`);

const DIGIT_GROUPS = /(?<![\w]|\d\.)\d{4}(?:\d{8,15}|(?:(?: {1,2}|[.-]| - )\d{1,7}){2,40})(?!\w)/g;
const CARD_LAYOUT = /^(?:\d{12,19}|\d{4}(\D+)(?:\d{4}\1\d{4}(?:\1\d{1,4}(?:\1\d{3})?)?|\d{6}\1\d{4,5}))$/;
const namesCard = cue(
  "(?:credit |debit )?cards?(?: (?:number|num|no))?|cc(?:n| num(?:ber)?)?|pan|visa|master card|amex|maestro",
  "(?:kredit)?karten?(?:nummer)?|carte|tarjeta|cartão|carta|kaart(?:nummer)?|карт[аыу]",
);
export const OTHER_NUMBER =
  /(?:\b|_)(?:imei|isbn|ean|sku|id|order|tracking|serial|timestamp|seed|blk)(?: (?:number|no\.?))?(?: is)?[\s"':=#_-]{0,4}$/i;
const ARITHMETIC = /^ [*/+×÷^] \d+\b(?! ?\/)/;
const SECURITY_CODE =
  /\b(?:cvv2?|cvc2?|card (?:security|verification) code)(?: is)?["']?[ :=#]{1,3}["']?(?<value>\d{3,4})\b/gi;

function isCard(value: string, lead: string): boolean {
  if (!CARD_LAYOUT.test(value)) return false;
  const digits = digitsOf(value);
  // A number that is called a card is one, even with a slip in it.
  if (namesCard(lead) && !OTHER_NUMBER.test(lead)) {
    return passesLuhn(digits) || (digits.length >= 15 && digits.length <= 16 && /^[2-6]/.test(digits));
  }
  return digits.length >= 14 && ISSUED.test(digits) && passesLuhn(digits) && !OTHER_NUMBER.test(lead);
}

/** An expiry date or a second card may follow with only a space between, so each length is tried from the front. */
function* cardsIn(text: string, run: Span): Iterable<Span> {
  const groups = [...candidates(text.slice(run.start, run.end), /\d+/g)];
  const lead = before(text, run);
  for (let first = 0; first < groups.length;) {
    const span = (count: number): Span => ({
      start: run.start + groups[first]!.start,
      end: run.start + groups[first + count - 1]!.end,
    });
    const fits = (count: number, words: string): boolean =>
      first + count <= groups.length && isCard(text.slice(span(count).start, span(count).end), words);
    const count =
      [5, 4, 3, 1].find((size) => fits(size, "") && !OTHER_NUMBER.test(lead)) ??
      [4, 5, 3, 1].find((size) => fits(size, lead));
    // Some later stretch of a long row of figures would pass by chance.
    if (!count) return;
    yield span(count);
    first += count;
  }
}

const EXPIRY = String.raw`(?:0?[1-9]|1[0-2])[/|-](?:20)?[23]\d|20[23]\d-[01]\d`;
const BETWEEN = String.raw`["']?(?: ?[,;|\t] ?| )["']?`;
/** A row with no headings has the security code beside the expiry, after the number. */
const CODE_IN_ROW = new RegExp(
  String.raw`${BETWEEN}${anyOf(String.raw`(?:${EXPIRY})${BETWEEN}\d{3,4}(?=["']?(?:[,;|\t\r\n]|\.?$| [A-Z|]))`, String.raw`\d{3,4}(?=${BETWEEN}(?:${EXPIRY})\b)`)}`,
  "y",
);

function* withSecurityCode(text: string, number: Span): Iterable<Span> {
  yield number;
  CODE_IN_ROW.lastIndex = number.end;
  const row = CODE_IN_ROW.exec(text)?.[0];
  if (row) yield { start: number.end + row.search(/\d+$/), end: number.end + row.length };
}

/** A spreadsheet keeps 15 digits of a number, so a card stored as one ends in 0 in place of its check digit. */
const ROUNDED = /^(?:\d{15}0|\d\.\d{14,15}E\+15)$/i;
/** A spreadsheet may also show one with thousands separators. Only its heading tells it from a large amount. */
const IN_THOUSANDS = /^\d{1,3}(?:[,.' ]\d{3}){4,5}$/;

/** Cells that are cards by their heading, or because a spreadsheet has rounded them. */
function* cardsInTables(text: string): Iterable<Span> {
  for (const { value, label, start, end } of /\d{3}/.test(text) ? column(text, /^/) : []) {
    if (value.length < 12 || value.length > 23 || OTHER_NUMBER.test(label)) continue;
    const rounded = ROUNDED.test(value) && ISSUED.test(digitsOf(value).slice(0, 15).padEnd(16, "0"));
    const number = IN_THOUSANDS.test(value) && namesCard(label) ? digitsOf(value) : value;
    if (rounded || isCard(number, label)) yield { start, end };
  }
}

export const card: Rule = {
  id: "pii.card",
  category: "pii",
  group: "financial",
  label: "CARD",
  title: "Payment card",
  reason: "A card's number and security code can be used to spend its owner's money.",
  examples: {
    match: ["Charge 4111 1111 1111 1111 please", "3782-822463-10005", "5555555555554444 12/29", "CVV: 737"],
    ignore: ["It ran at 1700000000004", "4111 1111 1111 1112", "pi is 3.4111111111111111", "2019 2020 2021 2022"],
  },
  *find(text) {
    for (const run of candidates(text, DIGIT_GROUPS)) {
      if (ARITHMETIC.test(after(text, run))) continue;
      for (const number of cardsIn(text, run)) yield* withSecurityCode(text, number);
    }
    yield* cardsInTables(text);
    yield* candidates(text, SECURITY_CODE);
  },
};
