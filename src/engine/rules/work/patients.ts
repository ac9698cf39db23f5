import { column, specified } from "../../structure";
import type { Rule } from "../../types";
import { COMPACT_DATE, fullDate, MONTH } from "../dates";
import { anyOf, before, candidates, spansOf, wholeWords } from "../pattern";
import { numbersNamed } from "../pii/named-number";

const work = { category: "pii", group: "work", appliesTo: ["own", "untrusted"] } satisfies Partial<Rule>;

const DATE = new RegExp(
  String.raw`(?<![\p{L}\d]|\d[./])${anyOf(
    fullDate(),
    String.raw`\d\d?(?:st|nd|rd|th|er|\.)?[ -]?(?:of |de )?${MONTH}(?:[ -]?'?\d\d(?:\d\d)?(?![\d:]))?`,
    String.raw`${MONTH},? (?:of |de )?(?:\d{4}|'\d\d|\d\d?(?:st|nd|rd|th)?(?:,? '\d\d)?)`,
    String.raw`(?<=\b(?:on|since|from|until|dated?:?) )\d\d?/\d\d?(?!/| ?(?:tab|mg|of|day|week))`,
    String.raw`\d\d?/(?:19|20)\d\d|\d\d?月\d\d?日|${COMPACT_DATE}`,
  )}(?![\d%]|[./]\d)`,
  "giu",
);

/** Three numbers are also a version or a dose. A date has a day and a month among them, and a year of its own length. */
function isCalendarDate(written: string): boolean {
  const parts = /^(\d+)[./-](\d+)[./-](\d+)$/.exec(written)?.slice(1);
  // "May" is a month only with its capital.
  if (!parts) return !/(?:^|\d )may\b/.test(written);
  const year = parts[0]!.length === 4 ? parts.shift()! : parts.pop()!;
  const [low, high] = parts.map(Number).sort((a, b) => a - b) as [number, number];
  return /^(?:19|20)?\d\d$/.test(year) && low >= 1 && low <= 12 && high <= 31;
}

export const date: Rule = {
  ...work,
  id: "pii.date",
  label: "DATE",
  title: "Date of a visit or an event",
  reason: "The day of an admission, a test or a death can pick out one patient.",
  examples: {
    match: ["Admitted 03/14/2025", "seen on 4 March", "discharged Jan 7th, 2024", "since June 2023", "on 3/14"],
    ignore: ["diagnosed in 2019", "BP 120/80", "pain 7/10", "take 1-0-1", "you may 2 times"],
  },
  *find(text) {
    for (const { start, value } of candidates(text, DATE)) {
      if (isCalendarDate(value)) yield { start, end: start + value.replace(/\.$/, "").length };
    }
  },
};

const OVER_89 = String.raw`(?:9\d|1[01]\d|ninety(?:[ -](?:one|two|three|four|five|six|seven|eight|nine))?)`;
const AGE = new RegExp(
  String.raw`(?<![\w.])${anyOf(
    String.raw`${OVER_89}(?=[ -]?(?:(?:years?|yrs?)[ -](?:old|of age)|y[/.]?o\b|(?<=\d)[MF]\b(?<!(?:temp\w*|fever|\bT)\W.{0,12})|jährig|jahre alt|ans\b|años|anos\b|歳|岁)|(?:th|st|nd|rd) birthday)`,
    String.raw`(?<=\b(?:aged?(?: of| is)?|turn(?:ed|s|ing)|(?:s?he|patient|who)(?: is| was|'s))\W{1,4})${OVER_89}(?![\w%]|\.\d| ?(?:kg|lb|cm))`,
  )}`,
  "gi",
);

export const highAge: Rule = {
  ...work,
  id: "pii.high_age",
  label: "AGE_NINETY_OR_MORE",
  title: "Age over 89",
  reason: "So few people are this old that the age can pick one out.",
  examples: {
    match: ["a 94-year-old woman", "aged 101", "92M with a cough", "Age: 90"],
    ignore: ["a 67-year-old man", "pulse 94", "she is 95 kg", "fever of 101F"],
  },
  *find(text) {
    yield* candidates(text, AGE);
    yield* column(text, /^age$/i).filter(({ value }) => /^(?:9\d|1[01]\d)$/.test(value));
  },
};

const POSTCODE = new RegExp(
  anyOf(
    String.raw`(?<=(?:[Zz][Ii][Pp](?: ?[Cc]ode)?|[Pp]ost(?:al )?code|PLZ)(?: is)?\W{1,4}|\p{Ll},? [A-Z]{2},? )\d{5}(?:-\d{4})?\b`,
    String.raw`\b[A-Z]{1,2}\d[A-Z\d]? \d[ABD-HJLNP-UW-Z]{2}\b`,
    String.raw`\b[A-Z]\d[A-Z] \d[A-Z]\d\b`,
  ),
  "gu",
);

export const postcode: Rule = {
  ...work,
  id: "pii.postcode",
  label: "POSTCODE",
  title: "Postcode",
  reason: "With an age and a sex, a postcode often leaves one person.",
  examples: {
    match: ["ZIP 02139", "Dayton, OH 45402", "lives in LS6 2QT"],
    ignore: ["platelets 45402", "vitamin B12 5MG"],
  },
  *find(text) {
    yield* candidates(text, POSTCODE);
    yield* column(text, /^(?:zip|post(?:al)?)[ _]?(?:code)?$/i);
  },
};

const serials = numbersNamed(
  "id|case|ref|plan|ins|plate|fall-?(?:nummer|nr)|serial|s/n|udi|(?:device|implant|pump) id|accession|(?:specimen|encounter|visit|claim|certificate|chart) (?:id|number|no|#)",
);

export const serialNumber: Rule = {
  ...work,
  id: "pii.serial_number",
  label: "NUMBER",
  title: "Number of a device, a sample or a visit",
  reason: "It leads back to one patient in the records that gave it out.",
  examples: {
    match: ["pacemaker serial PJN714402H", "Accession no. S24-118832"],
    ignore: ["serial ECGs at 0, 3 and 6 hours"],
  },
  *find(text) {
    yield* serials(text, 4);
    yield* specified(text, "visit number");
  },
};

const WEB_ADDRESS = new RegExp(
  String.raw`(?:${wholeWords("https?")}://|\bwww\.)[^\s<>"'|^]{2,2000}(?<![.,;:!?)\]])`,
  "gi",
);
/** Records name their code systems by addresses, which are the same for everyone. */
const NAMES_SYSTEM = /(?:"(?:system|url)" ?: ?|xmlns(?::\w+)?=)"$/;

export const webAddress: Rule = {
  ...work,
  id: "pii.web_address",
  label: "LINK",
  title: "Web address",
  reason: "A link in a record may lead to the patient's own page or results.",
  examples: { match: ["results at https://portal.example.org/p/88213"], ignore: ['"system": "http://loinc.org"'] },
  find: (text) => spansOf(text, WEB_ADDRESS, (link) => !NAMES_SYSTEM.test(before(text, link))),
};
