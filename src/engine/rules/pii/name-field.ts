import type { Rule } from "../../types";
import { after, anyOf, before, cue } from "../pattern";
import { column } from "../table";
import { field } from "./field";

const NAME_WORD = String.raw`(?:\p{Lu}\.|\p{Lu}[\p{L}\p{M}'-]{1,29})(?![\p{L}\d_(\[@]|\.\p{L}|:)`;
const PARTICLE = "(?:(?:van|von|de|del|della|der|den|da|dos|di|du|la|le|bin|al|el) ){0,2}";
const NAME = anyOf(
  String.raw`(?:(?:Dr|Mrs?|Ms|Prof)\.? )?${NAME_WORD}(?: ${PARTICLE}${NAME_WORD}){0,3}`,
  String.raw`(?!\p{Cased})\p{Lo}[\p{L}\p{M}]{0,19}(?: \p{Lo}[\p{L}\p{M}]{0,19}){0,2}(?![\p{L}\p{M}])`,
);
const NOT_A_NAME =
  /^(?:String|Str|Text|Optional|None|Null|Any|Unknown|N\/?A|TBD|Varchar|True|False|Required|Your|Enter|Please|The|Test|(?:Grand |Sub-?)?total|Average)\b|name$/i;

const personNames = field(
  [
    "(?:first|last|middle|given|family|maiden|full|legal) name|surname|forename|emergency contact|next of kin",
    "(?:patient|customer|employee|applicant|candidate|student|guest|passenger|tenant|holder|contact)(?:'s)? name",
    "(?:card|account|policy) holder|vorname|nachname|prénom|nom de famille|apellidos?|nombre completo|cognome",
    "nome completo|sobrenome|voornaam|achternaam|фамилия|фио|姓名|氏名|성명",
  ],
  NAME,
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
      "姓名：王小明",
    ],
    ignore: ["first_name: str", "name: Build and test", '"lastName": "Last Name"', "name,price\nDesk Lamp,30"],
  },
  *find(text) {
    for (const name of personNames(text)) if (isName(name.value)) yield name;
    const inPeopleTables = new Set(
      column(text, /^(?:name|nom|nombre|nome|naam)$/i).flatMap((cell) =>
        describesPerson(cell.headings) ? [cell.start] : [],
      ),
    );
    for (const name of bareNames(text)) {
      const personal =
        inPeopleTables.has(name.start) || (name.value.includes(" ") && describesPerson(after(text, name, 80)));
      if (personal && isName(name.value) && !/\w[ _-]name\W*$/i.test(before(text, name))) yield name;
    }
  },
};

function isName(value: string): boolean {
  return !NOT_A_NAME.test(value) && !/\p{Ll}{3}\p{Lu}/u.test(value.replace(/Mac/g, ""));
}
