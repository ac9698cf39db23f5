import { fieldsOf, labelled, specified } from "../../structure";
import { touching } from "../../spans";
import type { Rule, Span } from "../../types";
import { fullDate } from "../dates";
import { after, anyOf, before, candidates, nearNumbers, spansOf, wholeWords } from "../pattern";
import { field } from "./field";

const DATE = fullDate(String.raw`\p{L}{3,10}\.?`);
const LABELS = [
  String.raw`date of birth|birth date|birthday|d\.?o\.?b\.?|geburtsdatum|date de naissance|fecha de nacimiento`,
  "data di nascita|data de nascimento|geboortedatum|дата рождения|出生日期|生年月日|생년월일",
  "data urodzenia|doğum tarihi|tanggal lahir|ngày sinh|дата народження|تاريخ الميلاد|जन्म तिथि",
];
const birthDates = field(LABELS, DATE, " (?:is |ist |est le |es |è |é )?");
const HEADING = new RegExp(`^${wholeWords(...LABELS)}$`, "i");
/** A spreadsheet's count of days since 1900, or a date without separators. */
const UNFORMATTED = /^(?:[1-4]?\d{4}|(?:19|20)\d{6})$/;

const PLACE = String.raw`\p{L}[\p{L} .,'()-]{1,40}?`;
/** Encyclopaedias say "born in" of everyone, so it takes the writer's own word, a deed's comma, or a form's label. */
const AFTER_PLACE = new RegExp(
  anyOf(
    String.raw`(?:\bI(?: was|'m| am)|,) born (?:in|at) ${PLACE},? on (?:the )?`,
    String.raw`(?:\bich (?:bin|wurde)|, geb(?:oren|\.)) in ${PLACE} am `,
    String.raw`(?:(?:,|\bsuis|\bsono) (?:née? à|nat[oa] a|nacid[oa] en|nascid[oa] em)|\bnací en|\bnasci em) ${PLACE},? (?:le|il|el|em|a) `,
    String.raw`${wholeWords(
      "place (?:and|&|/) date of birth|birthplace (?:and|&|/) date|geburtsort (?:und|/) ?-?datum|lieu et date de naissance",
      "lugar y fecha de nacimiento|luogo e data di nascita|local e data de nascimento|doğum yeri (?:ve|/) tarihi",
      String.raw`tempat(?:,|/| dan) t(?:anggal|gl\.?) lahir|ttl`,
    )} ?: ?${PLACE}[ ,/-]{1,3}`,
  ) + `(?<value>${DATE})`,
  "giu",
);

const OLD_CELL =
  /(?<=[,;|\t] ?"?)(?:(?:19\d\d|200\d)-\d\d-\d\d|\d\d?[./]\d\d?[./](?:19\d\d|200\d))(?="? ?(?:[,;|\t\r\n]|$))/g;
const CONTACT_OR_ID = /\w@\w|\d{3}-\d\d-\d{4}|\d{13}|\d{4} \d{4} \d{4}|\+\d\d|\d{3}\)?[ -]\d{3}-\d{4}/;
const NAME_CELL = /(?:^|[,;|\t] ?)"?\p{Lu}[\p{L}'-]+"?[ ,;|\t]{1,3}"?\p{Lu}[\p{L}'-]+/u;

/** With no heading to say otherwise, a date that long ago, in a row with a person's name and number, is their birth. */
function isInPersonsRow(text: string, cell: Span): boolean {
  if (touching(fieldsOf(text), cell).some(({ label, isLine }) => !isLine && /\p{L}/u.test(label))) return false;
  const row = before(text, cell, 200).split("\n").at(-1)! + after(text, cell, 200).split("\n", 1)[0]!;
  return CONTACT_OR_ID.test(row) && NAME_CELL.test(row) && row.split(/[,;|\t]/).length > 2;
}

export const birthDateField: Rule = {
  id: "pii.birth_date_field",
  category: "pii",
  group: "personal",
  label: "BIRTH_DATE",
  title: "Date of birth in a form or record",
  reason: "With a name, a date of birth is often enough to pass an identity check.",
  examples: {
    match: [
      "DOB: 04/17/1986",
      "Date of birth 3rd March 1991",
      '"birthDate": "1979-11-02"',
      "Place and date of birth: Izmir, 03.04.1986",
      "Ingrid Okonkwo,1979-11-02,io@example.org",
    ],
    ignore: ["Date: 04/17/1986", "date_of_birth: Date", "DOB: DD/MM/YYYY"],
  },
  *find(text) {
    yield* specified(text, "birth date");
    yield* birthDates(text);
    yield* candidates(text, AFTER_PLACE, nearNumbers(text));
    yield* spansOf(text, OLD_CELL, (cell) => isInPersonsRow(text, cell), nearNumbers(text));
    yield* labelled(text, HEADING).filter(({ value }) => UNFORMATTED.test(value));
  },
};
