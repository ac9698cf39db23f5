import * as z from "zod/mini";
import { managedSchema } from "../src/protocol/stored";

interface Schema {
  type?: string;
  anyOf?: Schema[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  items?: Schema;
  const?: unknown;
}

/** The JSON Schema of managed storage, for administrators' editors. */
export const fullSchema = (): Schema => z.toJSONSchema(managedSchema, { io: "input" }) as Schema;

/**
 * Chrome allows a field exactly one type, and drops a field that its schema leaves out:
 * https://developer.chrome.com/docs/extensions/reference/manifest/storage. So where a field has several forms, Chrome gets
 * the one that is text, which can say all that the others can. A field with no such form stops the build.
 */
function onlyForm({ anyOf, ...schema }: Schema): Schema {
  if (!anyOf) return schema;
  const text = anyOf.find(({ type }) => type === "string");
  if (!text) throw new Error(`Chrome's managed storage cannot take any of ${JSON.stringify(anyOf)}.`);
  return text;
}

/**
 * The same in the dialect of Chrome's manifest, with types alone. Chrome drops what its schema refuses without telling
 * the extension, so the less it checks, the more slips Chaperone can report.
 */
export function chromeSchema(schema = fullSchema()): Schema {
  const { type = "string", properties, additionalProperties: others, items } = onlyForm(schema);
  const each = Object.entries(properties ?? {}).map(([name, property]) => [name, chromeSchema(property)] as const);
  return {
    type: Number.isInteger(schema.const) ? "integer" : type,
    ...(properties && { properties: Object.fromEntries(each) }),
    ...(type === "object" && {
      additionalProperties: typeof others === "object" ? chromeSchema(others) : { type: "string" },
    }),
    ...(items && { items: chromeSchema(items) }),
  };
}

/** Chrome allows no unnamed properties at the top. */
export const manifestSchema = (): Schema => ({ ...chromeSchema(), additionalProperties: undefined });
