import { isPossiblePhoneNumber, isValidPhoneNumber } from "libphonenumber-js/min";
import { column, specified } from "../../structure";
import type { Rule, Span } from "../../types";
import { isTimeStamp } from "../dates";
import { after, anyOf, before, candidates, cue, digitsOf, nearNumbers } from "../pattern";

const GROUP = String.raw`(?:\(\+?\d{1,5}\)|\d{1,15}(?!\d))`;
const EXTENSION = String.raw`(?: ?(?:x|ext\.?|extension) ?\d{1,6})?`;
const NUMBER = new RegExp(
  String.raw`(?<![\w+$€£%*^]|\w[./-]|\d[,:])(?=[+(\d][\d ()+./-]{6})(?:\+ ?)?${GROUP}(?:(?:[ ./-]| - |(?<=\))|(?=\())${GROUP}){0,7}${EXTENSION}(?![\w%]|[:,]\d)`,
  "g",
);
const ENDS_IN_EXTENSION = /\s?[a-z].*$/;

/** Layouts that are used for telephone numbers and little else, so they need no word beside them. */
const NATIONAL_LAYOUTS = {
  northAmerica: String.raw`(?:(?:00)?1[ .-]?)?(?:\(\d{3}\)[ -]?\d{3}[ .-]?|\d{3}-\d{3}-|[2-9]\d\d\.\d{3}\.|[2-9]\d\d [2-9]\d\d[ -])\d{4}`,
  britain: String.raw`0[1-37]\d{3} \d{3} ?\d{3}|0[1-38]\d\d \d{3} \d{4}|02\d \d{4} \d{4}|07\d{9}`,
  france: String.raw`0[1-9](?: \d\d){4}|0[1-9](?:\.\d\d){4}`,
  germany: String.raw`01[5-7]\d[ /-]\d{7,8}|0[2-9]\d{1,3}[ /]\d{6,8}`,
  switzerland: String.raw`0[2-9]\d \d{3} \d\d \d\d`,
  netherlands: String.raw`06[ -]\d{8}`,
  australia: String.raw`04\d\d \d{3} \d{3}|0[2378] \d{4} \d{4}`,
  japanAndKorea: String.raw`0[1-9]0?-\d{4}-\d{4}`,
  brazil: String.raw`\(\d\d\) ?9?\d{4}-\d{4}`,
  russia: String.raw`8 ?\(\d{3}\) ?\d{3}[ -]\d\d[ -]\d\d`,
  bracketedAreaCode: String.raw`\(0\d{1,4}\) ?\d{3,4}[ -]?\d{3,4}`,
};
const NATIONAL = new RegExp(`^${anyOf(...Object.values(NATIONAL_LAYOUTS))}$`);

const namesPhone = cue(
  "(?:tele|cell|home|work|mobile )?phones?(?: (?:number|num|no))?|tel|ph|mobile|mob|cell|fax|landline|whats app|sms|hotline",
  "(?:call|ring|text|reach|contact|message|phone)(?:ed)? (?:me|us|him|her|them|back)|dial|(?:call|ring|text)(?= [\\d(]|$| $)",
  "(?:reached|contacted|called|reachable) (?:at|on)|(?:my|his|her|their|our|contact|callback|new|direct) (?:number|no|line)",
  "tele[fp]h?on(?:o|e|nummer|nr)?|teléfono|téléphone|tél|tlf|telefoon(?:nummer)?|handy(?:nummer)?|mobil|rufnummer",
  "móvil|celular|cellulare|telemóvel|portable|mobiel|ll[aá]m[ae](?:me|nos|r)?|appele[rz]|chiama(?:mi|re)?|ligue|erreichbar",
  "тел(?:ефон[ау]?)?|电话|手机号?|電話|携帯|전화|휴대폰|هاتف|फ़?ोन",
  "моб(?:ильный|ільний)?|сотовый|(?:по)?звони(?:те)?|(?:мой|мій) номер|komórka|zadzwoń|mój numer|cep|numaram|gsm",
  "telepon|telp|no hp|nomor (?:hp|wa|saya)|ponsel|hubungi|điện thoại|sđt|di động|联系方式|手機|連絡先|핸드폰|연락처",
  "جوال|موبايل|تليفون|رقمي|واتساب|मोबाइल|(?:मेरा|संपर्क) नंबर|mera (?:number|no)|mi número|meu número|mon numéro|meine nummer",
);
const HEADING =
  /(?:phone|mobile|cell|fax|^tel|tel[eé][fp]h?o+n[oe]?|celular|móvil|telepon|телефон|电话|手机|電話|전화|هاتف|جوال|मोबाइल)[ _.-]{0,2}(?:number|num|no|#|\d|号码?|番号|번호)?$/i;
const WHOLE_CELL = /^[+(]{0,2}(?:\d[ ().-]{0,2}){6,14}\d$/;
const LINE_KIND = /^[ (-]{1,3}(?:mobile|cell|office|home|work|fax)\b/i;
const OTHER_NUMBER =
  /(?:\b|_)(?:order|invoice|sku|id|isbn|serial|ticket|tracking|account|ref|reference|case|part|imei|code|version|model|price|costs?)(?: (?:number|no\.?))?(?: is)?[\s"':#]{0,4}$/i;
const ENDS_IN_OPERAND = /(?:[\d)\]]|\b[a-z]) $/i;
/** These pass for any quantity, so they count only right after a label. */
const AMOUNT = /^\d{7,8}$|^\d{1,3}(?: \d{3})* 000$/;
const LABELLED = /(?:phone|tel|tlf|mobile?|cell)(?: number)?(?: is)?\W{1,4}$/i;
const DATE =
  /^(?:(?:19|20)\d\d([./-])[01]?\d\1[0-3]?\d|[0-3]?\d([./-])[0-3]?\d\2(?:19|20)\d\d|(?:19|20)\d\d ?- ?(?:19|20)\d\d)(?: |$)/;
const DECIMAL_OR_ADDRESS = /^\+?\d+\.\d+$|^\d{1,3}(?:\.\d{1,3}){3}$/;

/** The longest leading part that is a number somewhere: a year or a house number may follow after a space. */
function internationalLength(number: string): number {
  const dialled = (part: string): string => `+${digitsOf(part.replace("(0)", "")).replace(/^00/, "")}`;
  const shorter = number.slice(0, Math.max(0, number.lastIndexOf(" ")));
  if (isValidPhoneNumber(dialled(number))) return number.length;
  if (digitsOf(shorter).length >= 10 && isValidPhoneNumber(dialled(shorter))) return shorter.length;
  // A plus sign and several groups make a phone number even when a digit is missing.
  const plausible = /\d\D+\d+\D+\d/.test(number)
    ? digitsOf(number).length <= 15
    : isPossiblePhoneNumber(dialled(number));
  return number.includes("+") && plausible ? number.length : 0;
}

function phoneLength(text: string, candidate: Span, number: string): number {
  const digits = digitsOf(number).length;
  if (digits < 7 || digits > 24 || DATE.test(number)) return 0;
  const lead = before(text, candidate);
  if (isTimeStamp(number, lead) && !LABELLED.test(lead)) return 0;
  if (OTHER_NUMBER.test(lead) || (number.startsWith("+ ") && ENDS_IN_OPERAND.test(lead))) return 0;
  const plus = /^\(?\+/.test(number);
  if (digits >= 9 && (plus || /^00[1-9]\d{0,2}[ -]/.test(number)) && !DECIMAL_OR_ADDRESS.test(number)) {
    const length = internationalLength(number);
    if (length) return length;
  }
  if (NATIONAL.test(number)) return number.length;
  const named =
    namesPhone(lead.replace(/^[^]*(?:\d{3}|\w\/\w|[.!] (?=[A-Z]))/, "")) || LINE_KIND.test(after(text, candidate));
  const doubtful = AMOUNT.test(number) ? !LABELLED.test(lead) : !plus && DECIMAL_OR_ADDRESS.test(number);
  if (named && digits <= 15 && !doubtful) return number.length;
  const shorter = number.slice(0, Math.max(0, number.lastIndexOf(" ")));
  // One more pair of digits makes it a row of bytes.
  return NATIONAL.test(shorter) && !/ \d\d \d\d$/.test(number) ? shorter.length : 0;
}

export const phone: Rule = {
  id: "pii.phone",
  category: "pii",
  group: "contact",
  label: "PHONE",
  title: "Phone number",
  reason: "A phone number identifies a person and lets anyone reach them.",
  examples: {
    match: [
      "+44 20 7946 0958",
      "(415) 555-0132 ext. 12",
      "06 12 34 56 78",
      "my mobile is 98765 43210",
      "+919876543210",
    ],
    ignore: [
      "order 4155550132",
      "from 2019-2024",
      "call me on 2024-03-15",
      "1 000 000 000 stars",
      "x = +3.14159265358",
      "8059 + 6711 - 5273 - 9853",
    ],
  },
  *find(text) {
    yield* specified(text, "phone");
    yield* column(text, HEADING).filter(({ value }) => WHOLE_CELL.test(value));
    // In a sentence, a comma and a digit after a number make it a decimal. In a table they begin the next cell.
    yield* column(text, /^/).filter(
      ({ value }) => value.startsWith("+") && WHOLE_CELL.test(value) && isValidPhoneNumber(value),
    );
    for (const candidate of candidates(text, NUMBER, nearNumbers(text))) {
      const number = candidate.value.replace(ENDS_IN_EXTENSION, "");
      const length = phoneLength(text, candidate, number);
      if (length)
        yield { start: candidate.start, end: length === number.length ? candidate.end : candidate.start + length };
    }
  },
};
