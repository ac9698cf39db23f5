import { column, labelled, specified } from "../../structure";
import type { Rule } from "../../types";
import { after, anyOf, before, cue } from "../pattern";
import { field } from "./field";
import { isName, isPersonsName, NAME_PREFIX, nameShape } from "./name-shape";
import { namesInRows } from "./person-row";

/** The next label of a form on one line is no part of the name before it. */
const NAME = nameShape("(?!:)");
/** More words are one name only if they are all of their field. */
const LONG_NAME = String.raw`${nameShape("(?!:)", 7)}(?![^\r\n"])`;
const FULL_NAME = new RegExp(`^(?=.*[ \\p{Lo}])${NAME}(?:, ${NAME})?$`, "u");
/** Headings over people, where a cell of two words is a name. */
const ROLE = new RegExp(
  `^${anyOf(
    "(?:sales ?)?rep|salesperson|employee|staff(?: member)?|(?:line |account )?manager|supervisor|assignee|assigned to|owner",
    "patient|student|pupil|teacher|tenant|guest|attendee|applicant|candidate|passenger|driver|contact person|donor",
    "mitarbeiter(?:in)?|ansprechpartner|salarié|employé|empleado|funcionário|dipendente|medewerker|сотрудник|员工|担当者",
  ).replaceAll(" ", "[ _]")}$`,
  "i",
);

const personNames = field(
  [
    "(?:first|last|middle|given|family|maiden|full|legal) name|surname|forename|emergency contact|next of kin",
    "name (?:first|last|middle|given|family|full)|mother'?s maiden(?: name)?",
    "(?:patient|customer|employee|applicant|candidate|student|guest|passenger|tenant|holder|contact)(?:'s)? name",
    "(?:card|account|policy) holder|vorname|nachname|prénom|nom de famille|apellidos?|nombre completo|cognome",
    "nome completo|sobrenome|voornaam|achternaam|фамилия|фио|姓名|氏名|성명",
    "nazwisko|imię i nazwisko|soyad[ıi]|nama lengkap|họ và tên|прізвище|الاسم الكامل|पूरा नाम",
  ],
  NAME_PREFIX + anyOf(LONG_NAME, NAME),
);
const bareNames = field(["name|nom|nombre|nome|naam|имя|patient|customer|employee"], NAME);
/** Products, files and places have a "name" too. A person's stands among other facts about them. */
const describesPerson = cue(
  "e mail|phone|mobile|dob|birth|ssn|gender|salary|passport|diagnosis|teléfono|téléphone|telefon",
);

export const nameField: Rule = {
  id: "pii.name_field",
  category: "pii",
  group: "personal",
  label: "PERSON",
  title: "Name in a form or record",
  reason: "It says whom the rest of the record is about.",
  examples: {
    match: [
      "Surname: Okonkwo-Bell",
      '{"firstName": "Ingrid"}',
      "name,email\nWei Ling Tan,wl@example.com",
      "id,name_last,name_first\n7,Okonkwo,Ingrid",
      "Mother's maiden name: Lindqvist",
      "姓名：王小明",
      "PID|1||884213^^^MR||OKONKWO^INGRID",
    ],
    ignore: [
      "first_name: str",
      "def load(fname: Path):",
      "name: Build and test",
      '"lastName": "Last Name"',
      "name,price\nDesk Lamp,30",
    ],
  },
  *find(text) {
    yield* specified(text, "name");
    yield* namesInRows(text);
    for (const name of personNames(text)) if (isName(name.value)) yield name;
    yield* column(text, ROLE).filter(({ value }) => FULL_NAME.test(value) && isPersonsName(value));
    const inPeopleTables = new Set(
      labelled(text, /^(?:name|nom|nombre|nome|naam)$/i).flatMap(({ start, value, labels, followsLabel }) =>
        describesPerson(labels) && (!followsLabel || value.includes(" ")) ? [start] : [],
      ),
    );
    for (const name of bareNames(text)) {
      const personal =
        inPeopleTables.has(name.start) || (name.value.includes(" ") && describesPerson(after(text, name, 80)));
      if (personal && isName(name.value) && !/\w[ _-]name\W*$/i.test(before(text, name))) yield name;
    }
  },
};
