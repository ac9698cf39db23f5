import { search } from "../text/search";
import type { Span } from "../types";
import type { Field } from "./field";

/** The label of each part of a property's value, as RFC 6350 orders them. */
const PARTS: Record<string, string[]> = {
  FN: ["full name"],
  N: ["surname", "given name", "middle name"],
  NICKNAME: ["nickname"],
  BDAY: ["birthday"],
  TEL: ["phone"],
  ADR: ["street", "street", "street", "city", "region", "postcode", "country"],
  ORG: ["company", "department"],
  TITLE: ["job title"],
};
const PROPERTY = /^(?:\w{1,20}\.)?([A-Z]{1,8})(?:;[^:\r\n]{1,200})?:(.+)/gm;

export function* vcardFields(text: string): Iterable<Field> {
  if (!text.includes("BEGIN:VCARD")) return;
  for (const { 0: line, 1: name, 2: values, index } of search(text, PROPERTY)) {
    let start = index + line.length - values!.length;
    for (const [place, value] of values!.split(/(?<!\\);/).entries()) {
      const label = PARTS[name!]?.[place];
      if (label) yield { start, end: start + value.length, value, label, labels: "full name,phone" };
      start += value.length + 1;
    }
  }
}

/** Whether a range is the name of a property, such as TEL. */
export function namesProperty(text: string, { start, end }: Span): boolean {
  const name = text.slice(start, end);
  return text[start - 1] === "\n" && /[:;]/.test(text[end] ?? "") && Object.hasOwn(PARTS, name);
}
