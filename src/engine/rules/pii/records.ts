import { around } from "../../text/search";
import type { Rule } from "../../types";
import { candidates, nearNumbers, wholeWords } from "../pattern";
import { numbersNamed } from "./named-number";

const memberships = numbersNamed(
  "(?:employee|staff|personnel|payroll|badge|student|matriculation|membership|policyholder|inmate) (?:id|number|no|#)",
  "(?:frequent fl[iy]er|loyalty(?: card)?|library card) (?:id|number|no|#)",
  "personalnummer|matrikelnummer|mitgliedsnummer|personeelsnummer|studentnummer",
  "n[uú]mero de (?:empleado|socio|estudiante|funcion[aá]rio|matr[ií]cula)|num[eé]ro (?:de matricule|d'[eé]tudiant)",
);

export const memberNumber: Rule = {
  id: "pii.member_number",
  category: "pii",
  group: "personal",
  label: "MEMBER_ID",
  title: "Staff, student or member number",
  reason: "It picks out one person in the records of an employer, a school or a club.",
  examples: {
    match: ["employee ID 4410927", "Student number: s2093341", "Matrikelnummer 3018842", "staff no. E-20417"],
    ignore: ["WHERE employee_id = 10001", "the student id is a primary key", "badge number 12"],
  },
  *find(text) {
    // Outside a table, a bare number after a name in code style is most often a query's example.
    for (const id of memberships(text))
      if (id.inTable || !/_|[a-z]I[dD]/.test(id.name) || /\D/.test(id.value)) yield id;
  },
};

const PLATE_NAME = wholeWords(
  "(?:licen[cs]e|number|registration) plate|plate (?:number|no)|(?:car|vehicle) reg(?:istration)?|my (?:plate|reg)",
  "(?<=\\b(?:car|van|truck|lorry|vehicle|motorbike|motorcycle)\\b[^.\\n]{1,25})(?:plates?|reg)",
  "kennzeichen|nummernschild|kenteken|plaque d'immatriculation|placa del (?:coche|veh[ií]culo)|numero di targa",
);
const LINK = String.raw`(?: (?:number|no\.?|is|was|reads|ist|lautet|est|es|è)){0,2}[ \t:#"']{1,4}`;
const PLATE = new RegExp(PLATE_NAME + LINK, "gi");
/** Capitals only, or the next word of the sentence would be taken for the plate's last group. */
const PLATE_VALUE = /^[A-Z\d]{1,8}(?:[ ·-][A-Z\d]{1,4}){0,2}(?<! [AI])(?![\w-])/;
/** A plate has a digit beside a capital, or nothing but digits. */
const MAY_BE_PLATE = /\d(?:(?<=[A-Z][ ·-]?\d)|[ ·-]?[A-Z]|(?:[ ·-]?\d){2})/g;
const VIN = new RegExp(
  String.raw`${wholeWords("vin|chassis|fahrgestellnummer")}${LINK}(?<value>[A-HJ-NPR-Z\d]{13}\d{4})\b`,
  "gi",
);

export const vehicle: Rule = {
  id: "pii.vehicle",
  category: "pii",
  group: "personal",
  label: "VEHICLE",
  title: "Number plate or vehicle number",
  reason: "A plate or a vehicle's serial number can be traced to its keeper.",
  examples: {
    match: [
      "my license plate is 7ABC123",
      "my plate is LB07 SEO",
      "hit by a white van, plate KX19 ZTR",
      "Kennzeichen: M-KT 4821",
      "VIN 1HGCM82633A004352",
      "VIN\t1HGCM82633A004352",
    ],
    ignore: [
      "license plate OCR in Python",
      "my car registration 2025 renewal",
      "Porsche Targa 911",
      "steel plate S355J2",
    ],
  },
  *find(text) {
    for (const { end: start } of candidates(text, PLATE, around(text, MAY_BE_PLATE, 70))) {
      const value = PLATE_VALUE.exec(text.slice(start, start + 20))?.[0] ?? "";
      if (value.length >= 5 && /\d/.test(value)) yield { start, end: start + value.length };
    }
    yield* candidates(text, VIN, nearNumbers(text));
  },
};

const devices = numbersNamed("imei(?: ?[12](?!\\d))?|meid|imsi|iccid");

export const device: Rule = {
  id: "pii.device",
  category: "pii",
  group: "personal",
  label: "DEVICE",
  title: "Number of a phone or a SIM card",
  reason: "Networks know a phone by this number, and where it has been.",
  examples: {
    match: ["IMEI 49-015420-323751-8", '"imei2": "490154203237518"', "ICCID: 8944110068256270054"],
    ignore: ["dial *#06# to see the IMEI", "IMEI 15 digits"],
  },
  find: (text) => devices(text, 14),
};
