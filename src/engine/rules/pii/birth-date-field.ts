import { labelled, specified } from "../../structure";
import type { Rule } from "../../types";
import { fullDate } from "../dates";
import { anyOf, candidates, nearNumbers, wholeWords } from "../pattern";
import { field } from "./field";
import { birthsInRows } from "./person-row";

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
/** Encyclopaedias say "born in" of everyone, so it takes the writer's own word, a deed's comma, a form's label, or a line of a CV. */
const AFTER_PLACE = new RegExp(
  anyOf(
    String.raw`(?:\bI(?: was|'m| am)|,) born (?:in|at) ${PLACE},? on (?:the )?`,
    String.raw`(?<=^|\n)born (?:in|at) ${PLACE},? on (?=[^\n]{4,14}\d{4}\.?(?![^\r\n]))`,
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
      "Born in Tartu, Estonia on 9 June 1988",
      "Ingrid Okonkwo,1979-11-02,io@example.org",
    ],
    ignore: [
      "Date: 04/17/1986",
      "date_of_birth: Date",
      "DOB: DD/MM/YYYY",
      "Born in Ulm on 14 March 1879, he grew up in Munich.",
    ],
  },
  *find(text) {
    yield* specified(text, "birth date");
    yield* birthDates(text);
    yield* candidates(text, AFTER_PLACE, nearNumbers(text));
    yield* birthsInRows(text);
    yield* labelled(text, HEADING).filter(({ value }) => UNFORMATTED.test(value));
  },
};
