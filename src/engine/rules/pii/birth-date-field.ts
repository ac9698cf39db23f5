import { labelled } from "../../structure";
import type { Rule } from "../../types";
import { anyOf, wholeWords } from "../pattern";
import { field } from "./field";

const MONTH = String.raw`\p{L}{3,10}\.?`;
const DATE = anyOf(
  String.raw`\d{1,4}[./-]\d\d?[./-]\d{1,4}`,
  String.raw`\d\d?(?:st|nd|rd|th|er|\.)?[ -](?:of |de )?${MONTH},?[ -](?:de )?\d{4}`,
  String.raw`${MONTH} \d\d?(?:st|nd|rd|th)?,? \d{4}`,
  String.raw`\d{4}年\d\d?月\d\d?日`,
);
const LABELS = [
  String.raw`date of birth|birth date|birthday|d\.?o\.?b\.?|geburtsdatum|date de naissance|fecha de nacimiento`,
  "data di nascita|data de nascimento|geboortedatum|дата рождения|出生日期|生年月日|생년월일",
  "data urodzenia|doğum tarihi|tanggal lahir|ngày sinh|дата народження|تاريخ الميلاد|जन्म तिथि",
];
const birthDates = field(LABELS, DATE, " (?:is |ist |est le |es |è |é )?");
const HEADING = new RegExp(`^${wholeWords(...LABELS)}$`, "i");
/** A spreadsheet's count of days since 1900, or a date without separators. */
const UNFORMATTED = /^(?:[1-4]?\d{4}|(?:19|20)\d{6})$/;

export const birthDateField: Rule = {
  id: "pii.birth_date_field",
  category: "pii",
  group: "personal",
  label: "BIRTH_DATE",
  title: "Date of birth in a form or record",
  reason: "With a name, a date of birth is often enough to pass an identity check.",
  examples: {
    match: ["DOB: 04/17/1986", "Date of birth 3rd March 1991", '"birthDate": "1979-11-02"'],
    ignore: ["Date: 04/17/1986", "date_of_birth: Date", "DOB: DD/MM/YYYY"],
  },
  *find(text) {
    yield* birthDates(text);
    yield* labelled(text, HEADING).filter(({ value }) => UNFORMATTED.test(value));
  },
};
