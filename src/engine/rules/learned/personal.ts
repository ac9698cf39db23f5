import type { RuleInfo } from "../../types";

export const name: RuleInfo = {
  id: "pii.name",
  category: "pii",
  group: "personal",
  label: "PERSON",
  title: "Person's name",
  reason: "A name ties everything else in the message to a real person.",
  examples: {
    match: ["Draft a note to Ingrid Vasquez-Obi about the rent.", "my coworker tendai mutasa is off sick"],
    ignore: ["Explain Gradient Descent to a beginner.", "Who was Isaac Newton?"],
  },
};

export const publicName: RuleInfo = {
  id: "pii.public_name",
  category: "pii",
  group: "public",
  label: "PERSON",
  title: "Public or fictional name",
  reason: "The name seems to be a public figure's or a character's, which is rarely private.",
  examples: {
    match: ["Who was Isaac Newton?", "Write a limerick about Sherlock Holmes."],
    ignore: ["What is the tallest mountain in Peru?"],
  },
};

export const address: RuleInfo = {
  id: "pii.address",
  category: "pii",
  group: "personal",
  label: "ADDRESS",
  title: "Street address",
  reason: "An address says where someone can be found.",
  examples: {
    match: ["Post it to 17 Larkfield Close, Norwich NR4 7TJ.", "Ich wohne in der Lindenstraße 12, 50674 Köln."],
    ignore: ["What should I see in Lisbon in two days?"],
  },
};

export const birthDate: RuleInfo = {
  id: "pii.birth_date",
  category: "pii",
  group: "personal",
  label: "BIRTH_DATE",
  title: "Date of birth",
  reason: "Banks and doctors use a date of birth to check who someone is.",
  examples: {
    match: ["I was born on 14 March 1988.", "DOB: 02/11/1975"],
    ignore: ["The contract ends on 14 March 2027."],
  },
};

export const idNumber: RuleInfo = {
  id: "pii.id_number",
  category: "pii",
  group: "ids",
  label: "ID",
  title: "Identity number",
  reason: "The words around this number say that it identifies a person or an account.",
  examples: {
    match: ["My residence permit number is K4821937."],
    ignore: ["Order 48219377 has not arrived."],
  },
};
