import { fhirMeaning } from "./fhir";
import { SECRET_DATA, type Branch, type Field } from "./field";

const NAME_KEY = /^(?:parameter|option|header)?_?(?:name|key)$/i;
const VALUE_KEY = /^(?:parameter|header|default)?_?value$/i;
const LONGEST_LABELS = 400;

const isSecret = ({ fields }: Branch): boolean =>
  fields.some(({ label, value }) => label === "kind" && value === "Secret");

/** The fields of the branches. In a pair such as `{name: DB_PASSWORD, value: …}`, the name is the value's label. */
export function* fieldsOfBranches(branches: Branch[]): Iterable<Field> {
  const secrets = new Set(branches.filter(isSecret));
  for (const branch of branches) {
    const { label, parent, fields } = branch;
    const labels = [...new Set(fields.map((field) => field.label))].join(",").slice(0, LONGEST_LABELS);
    const name = fields.find((field) => NAME_KEY.test(field.label))?.value;
    const holdsSecrets = parent && secrets.has(parent) && (label === "data" || label === "stringData");
    for (const field of fields) {
      const apart = holdsSecrets ? SECRET_DATA : name && VALUE_KEY.test(field.label) ? name : undefined;
      yield apart
        ? { ...field, labels, label: apart, followsLabel: false }
        : { ...field, labels, holds: fhirMeaning(branch, field) };
    }
  }
}
