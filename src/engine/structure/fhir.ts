// The elements of a FHIR resource that say who someone is, by its HumanName, Address, ContactPoint and Identifier.
import { search } from "../text/search";
import type { Branch, Field, Specified } from "./field";

const OF_A_PERSON = /^(?:Patient|RelatedPerson|Person|Practitioner)$/;
/** By the element that holds it, and its own name. */
const ELEMENTS: [path: RegExp, holds: Specified][] = [
  [/^name\.(?:family|given|text)$/, "name"],
  [/^address\.(?:line|city|district|postalCode|text)$/, "address"],
  [/^telecom\.value$/, "phone"],
  [/^identifier\.value$/, "health id"],
  [/\.birthDate$/, "birth date"],
];
/** These are a person's in any resource, and in a piece of one. */
const ANYWHERE = /^name\.(?:family|given)$|^(?:subject|patient|beneficiary)\.display$/;

function meaningOf(
  holder: string,
  { label, value }: Pick<Field, "label" | "value">,
  isPerson: boolean,
): Specified | undefined {
  const path = `${holder}.${label}`;
  if (value.length < 2 || value.includes("@")) return undefined;
  if (ANYWHERE.test(path)) return "name";
  return isPerson ? ELEMENTS.find(([pattern]) => pattern.test(path))?.[1] : undefined;
}

const typeOf = (branch?: Branch): string | undefined =>
  branch?.fields.slice(0, 50).find(({ label }) => label === "resourceType")?.value;
/** No element lies deeper in its resource. */
const DEEPEST = 6;

/** What a field of JSON or YAML holds, if it is part of such a resource. */
export function fhirMeaning(branch: Branch, field: Branch["fields"][number]): Specified | undefined {
  if (!/^(?:family|given|text|line|city|district|postalCode|value|birthDate|display)$/.test(field.label))
    return undefined;
  let resource: Branch | undefined = branch;
  for (let depth = 0; depth < DEEPEST && resource && !typeOf(resource); depth++) resource = resource.parent;
  // The entries of a list have its name.
  const holder = field.label === branch.label ? branch.parent : branch;
  return meaningOf(holder?.label ?? "", field, OF_A_PERSON.test(typeOf(resource) ?? ""));
}

const TAG = /<(\/?)(\w{1,40})(?: value="([^"]{1,300})")?[^<>]{0,300}?(\/?)>/g;

/** The same elements in XML, where each has its text in `value`. */
export function* fhirXmlFields(text: string): Iterable<Field> {
  if (!/<(?:family|given|birthDate) value="/.test(text)) return;
  const open: string[] = [];
  for (const { 0: tag, 1: closes, 2: label = "", 3: value, 4: isEmpty, index } of search(text, TAG)) {
    const resource = open.slice(-DEEPEST).findLast((name) => /^[A-Z]/.test(name));
    const holds = value && meaningOf(open.at(-1) ?? "", { label, value }, OF_A_PERSON.test(resource ?? ""));
    const start = index + tag.indexOf('"') + 1;
    if (holds) yield { start, end: start + value.length, value, label, labels: "", holds, followsLabel: true };
    if (closes) open.pop();
    else if (!isEmpty) open.push(label);
  }
}
