import { contains, touching } from "../spans";
import { shared } from "../text/search";
import type { Quote, Span } from "../types";
import { alignedFields } from "./aligned";
import { delimitedFields } from "./delimited";
import { fhirXmlFields } from "./fhir";
import type { Field, Specified } from "./field";
import { headlessFields } from "./headless";
import { hl7Fields } from "./hl7";
import { jsonFields } from "./json";
import { rosterFields } from "./roster";
import { sqlFields } from "./sql";
import { vcardFields } from "./vcard";
import { yamlFields } from "./yaml";

/** The strictest first: rows of SQL also pass for a table with commas. */
const READERS = [
  hl7Fields,
  fhirXmlFields,
  sqlFields,
  vcardFields,
  jsonFields,
  yamlFields,
  rosterFields,
  delimitedFields,
  alignedFields,
  headlessFields,
];

/** Every value that has a place in a structure, in order and apart. */
export const fieldsOf = shared((text): Field[] => {
  let fields: Field[] = [];
  const isTaken = (span: Span): boolean => touching(fields, span).length > 0;
  for (const read of READERS) {
    const added = Array.from(read(text, isTaken)).filter((field) => field.value && !isTaken(field));
    if (added.length) fields = [...fields, ...added].sort((a, b) => a.start - b.start);
  }
  return fields;
});

const byLabel = shared((text): Map<string, Field[]> => {
  const groups = new Map<string, Field[]>();
  for (const field of fieldsOf(text)) {
    if (!groups.has(field.label)) groups.set(field.label, []);
    groups.get(field.label)!.push(field);
  }
  return groups;
});

/** The fields of a text, a list for each label. */
export const columnsOf = (text: string): Field[][] => [...byLabel(text).values()];

export function labelled(text: string, label: RegExp): Field[] {
  const found: Field[] = [];
  // `flat` takes many times as long over a large table.
  for (const fields of columnsOf(text)) if (label.test(fields[0]!.label)) for (const field of fields) found.push(field);
  return found;
}

/** The same, but only where the label stands apart: as a heading, in a list of columns or in a name and value pair. */
export const column = (text: string, label: RegExp): Field[] =>
  labelled(text, label).filter(({ followsLabel }) => !followsLabel);

const withMeaning = shared((text): Field[] => fieldsOf(text).filter(({ holds }) => holds));

/** The fields that hold one kind of value by their format's specification, whatever they look like. */
export const specified = (text: string, kind: Specified): Field[] =>
  withMeaning(text).filter(({ holds }) => holds === kind);

/** The bare field that needs quotes once this range of it is a placeholder, if there is one. */
export function quoteFor(text: string, span: Span): Quote | undefined {
  const [field] = touching(fieldsOf(text), span);
  if (!field?.needsQuote || !contains(field, span)) return undefined;
  const breaksIt = span.start === field.start || !field.value.includes(" ");
  return breaksIt ? { start: field.start, end: field.end, mark: field.needsQuote } : undefined;
}
