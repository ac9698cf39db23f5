import { specified } from "../../structure";
import type { Rule } from "../../types";
import { spansOf } from "../pattern";
import { numbersNamed } from "./named-number";

const passports = numbersNamed(
  "passport|(?:reise)?pass(?:nummer| nr)|reisepass|passeport|pasaporte|passaporto|passaporte|paspoort(?:nummer)?",
  "паспорта?|护照|パスポート|여권|visa (?:number|no)|residence permit|green card",
  "paszportu?|pasaport|paspor|hộ chiếu|旅券|جواز(?: السفر| سفري?)?|पासपोर्ट",
);
/** A line of the machine-readable zone of a passport, a visa or an identity card, by ICAO Doc 9303. */
const MACHINE_READABLE = /(?<![\w<])[A-Z\d][A-Z\d<]{19,89}(?![\w<])/g;
/** Birth date, sex and expiry. */
const DATES = /\d{7}[MFX<]\d{7}/;
const NAME_LINE = /^[A-Z<]*[A-Z]{2}<<[A-Z]+(?:<[A-Z]+)*<*$/;

const isOfZone = (line: string): boolean =>
  /[A-Z\d]<{3}/.test(line) ||
  (line.includes("<") && DATES.test(line)) ||
  (NAME_LINE.test(line) && [30, 36, 44].includes(line.length));

export const passport: Rule = {
  id: "pii.passport",
  category: "pii",
  group: "ids",
  label: "PASSPORT",
  title: "Passport number",
  reason: "A passport number is used to prove identity when travelling and banking.",
  examples: {
    match: [
      "My passport number is C03005988",
      "Passeport n° 18AB12345",
      '"passport_no": "533380006"',
      "P<UTOOKONKWO<<INGRID<MARIA<<<<<<<<<<<<<<<<<<",
    ],
    ignore: ["My passport expires 2027-03-01", "Seat C03005988", "passport 0.7.0 breaks my login"],
  },
  *find(text) {
    yield* passports(text, 4);
    if (text.includes("<<")) yield* spansOf(text, MACHINE_READABLE, ({ value }) => isOfZone(value));
  },
};

const licences = numbersNamed(
  "driv(?:er'?s?'?|ing) (?:licen[cs]e|permit)|licen[cs]e (?:number|no|#)|dl(?= ?[#:]| number| no)",
  "führerschein(?:nummer)?|permis de conduire|(?:licencia|permiso|carn[eé]t?) de conducir|patente di guida",
  "carta de condução|cnh|rijbewijs(?:nummer)?|驾驶证|運転免許証?",
  "prawo jazdy|ehliyet|водительское удостоверение|운전면허증?|رخصة القيادة",
);

export const drivingLicence: Rule = {
  id: "pii.driving_licence",
  category: "pii",
  group: "ids",
  label: "LICENCE",
  title: "Driving licence number",
  reason: "A licence number is widely accepted as proof of identity.",
  examples: {
    match: ["driver's license D1234567", "Driving licence no: MORGA753116SM9IJ", "DL# F255-921-50-094-0"],
    ignore: ["Apache License 2.0", "I got my driving licence in 2019", "see cell D1234567"],
  },
  find: (text) => [...licences(text), ...specified(text, "licence")],
};

const healthIds = numbersNamed(
  "nhs|mrn|medicare|medicaid|hicn|ohip|med(?:ical)? rec(?:ords?)?|health (?:card|plan|insurance|id)|patient (?:id|number|no)",
  "hospital (?:id|number|no)|полис омс|医保卡|保険証|건강보험증?|bpjs",
  "insur(?:ance|er) (?:id|number|no|policy|member|plan|(?=#))|(?:member|subscriber|beneficiary) (?:id|number)|policy (?:number|no|#)|(?:policy|insurance)(?=: [A-Z]{2,4}-)",
  "(?:kranken)?versicherten(?:nummer| nr)|carte vitale|tessera sanitaria|tarjeta sanitaria|cartão (?:do )?sus",
);

export const healthId: Rule = {
  id: "pii.health_id",
  category: "pii",
  group: "ids",
  label: "HEALTH_ID",
  title: "Health or insurance number",
  reason: "It links a person to their medical or insurance records.",
  examples: {
    match: ["NHS number 943 476 5919", "MRN: 00482913", "Medicare 1EG4-TE5-MK73", "policy no. HX-4471902"],
    ignore: ["The NHS was founded in 1948", "patient id 12", "Medicare 2024-2025 enrolment"],
  },
  *find(text) {
    yield* specified(text, "health id");
    for (const id of healthIds(text, 4)) if (id.value.length >= (/mrn/i.test(id.name) ? 5 : 6)) yield id;
  },
};
