import { anyOf } from "./pattern";

/** The months of the interface's languages and of Italian and Dutch, whole or cut short. */
export const MONTH = String.raw`${anyOf(
  "jan(?:uary?|uari|vier|eiro|v)?|jänner|enero|gennaio|feb(?:ruary?|ruari|rero|braio)?|f[ée]v(?:rier|ereiro|r)?",
  "mar(?:ch|s|zo|ço)?|märz|maart|apr(?:il|ile)?|avr(?:il)?|abr(?:il)?|ma[yi]o?|mei|maggio",
  "jun(?:e|i|io|ho)?|juin|giugno|jul(?:y|i|io|ho)?|juil(?:let)?|luglio|aug(?:ust|ustus)?|août|agosto",
  "sep(?:t|tember|tembre|tiembre)?|set(?:embro|tembre)|o[ck]t(?:ober|obre|ubre)?|outubro|ottobre",
  "nov(?:ember|embre|iembre|embro)?|de[cz](?:ember|embro)?|déc(?:embre)?|dici?embre",
)}(?!\p{L})\.?`;

/** A day, a month and a year, where `month` is the pattern for a month's name. It needs the `u` flag. */
export const fullDate = (month = MONTH): string =>
  anyOf(
    String.raw`\d{1,4}[./-]\d\d?[./-]\d{1,4}`,
    String.raw`\d\d?(?:st|nd|rd|th|er|\.)?[ -](?:of |de )?${month},?[ -](?:de )?\d{4}`,
    String.raw`${month} \d\d?(?:st|nd|rd|th)?,? \d{4}`,
    String.raw`\d{4}年\d\d?月\d\d?日`,
  );

const DAY = String.raw`(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])`;
const TIME = String.raw`(?:[01]\d|2[0-3])[0-5]\d`;

/** A date with no separators, and perhaps its time, as records and logs write them. */
export const COMPACT_DATE = String.raw`(?:19|20)\d\d${DAY}(?:[ T_-]?${TIME}(?:[0-5]\d)?)?`;

const STAMP = new RegExp(String.raw`^${COMPACT_DATE}$`);
const SHORT_STAMP = new RegExp(String.raw`^\d\d${DAY}[ -]${TIME}[0-5]\d(?: \d{1,6})?$`);

/** Whether a number is a log's date and time. With a year of two digits, that takes its place at the start of a line. */
export const isTimeStamp = (number: string, lead: string): boolean =>
  (number.length > 8 && STAMP.test(number)) || (SHORT_STAMP.test(number) && /(?:^|\n)\[?$/.test(lead));
