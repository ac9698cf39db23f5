// The fields of an HL7 version 2 message that say who someone is, by chapters 3 and 6 of the standard.
import { search } from "../text/search";
import type { Field, Specified } from "./field";

/** What the components of each data type hold. The state and the country of an address pick out nobody. */
type DataType = (Specified | undefined)[];
const NAME: DataType = ["name", "name", "name"];
const CLINICIAN: DataType = [undefined, ...NAME];
const ADDRESS: DataType = ["address", "address", "address", undefined, "address"];
const PHONE: DataType = [
  "phone",
  undefined,
  undefined,
  undefined,
  undefined,
  undefined,
  "phone",
  undefined,
  undefined,
  undefined,
  undefined,
  "phone",
];
const BORN: DataType = ["birth date"];
const ID: DataType = ["health id"];
const VISIT: DataType = ["visit number"];
const SSN: DataType = ["ssn"];

const SEGMENTS: Record<string, Record<number, DataType>> = {
  PID: {
    2: ID,
    3: ID,
    4: ID,
    5: NAME,
    6: NAME,
    7: BORN,
    9: NAME,
    11: ADDRESS,
    13: PHONE,
    14: PHONE,
    18: ID,
    19: SSN,
    20: ["licence"],
    21: ID,
    23: ["address"],
    40: PHONE,
  },
  NK1: {
    2: NAME,
    4: ADDRESS,
    5: PHONE,
    6: PHONE,
    12: ID,
    16: BORN,
    26: NAME,
    30: NAME,
    31: PHONE,
    32: ADDRESS,
    33: ID,
    37: SSN,
    40: PHONE,
  },
  GT1: { 2: ID, 3: NAME, 4: NAME, 5: ADDRESS, 6: PHONE, 7: PHONE, 8: BORN, 12: SSN, 19: ID },
  IN1: { 16: NAME, 18: BORN, 19: ADDRESS, 36: ID, 49: ID },
  IN2: { 1: ID, 2: SSN, 6: ID, 7: NAME, 8: ID, 63: PHONE },
  MRG: { 1: ID, 2: ID, 3: ID, 4: ID, 7: NAME },
  PV1: { 7: CLINICIAN, 8: CLINICIAN, 9: CLINICIAN, 17: CLINICIAN, 19: VISIT, 50: VISIT },
};
/** Segments end in a carriage return, which a log may write out as an escape. */
const SEGMENT = new RegExp(
  String.raw`(?<=^|[\s"'>]|\\[rn])(${Object.keys(SEGMENTS).join("|")})\|(?=[^\r\n]*\^)((?:(?!\\[rn])[^\r\n]){1,20000})`,
  "g",
);
const PIECE = /([^|~^&]*)([|~^&]|$)/g;
/** An initial or a set's number would be hidden all over the message. */
const SHORTEST: Partial<Record<Specified, number>> = { name: 2, address: 2 };

export function* hl7Fields(text: string): Iterable<Field> {
  for (const { 0: whole, 1: segment, 2: rest, index } of search(text, SEGMENT)) {
    const offset = index + whole.length - rest!.length;
    let field = 1;
    let component = 0;
    for (const { 1: value = "", 2: separator, index: at } of rest!.matchAll(PIECE)) {
      const holds = SEGMENTS[segment!]![field]?.[component];
      if (holds && value.length >= (SHORTEST[holds] ?? 4) && value !== '""') {
        const label = `${segment}-${field}.${component + 1}`;
        yield {
          start: offset + at,
          end: offset + at + value.length,
          value,
          label,
          labels: "",
          holds,
          followsLabel: true,
        };
      }
      if (separator === "|") field++;
      if (separator !== "&") component = separator === "^" ? component + 1 : 0;
    }
  }
}
