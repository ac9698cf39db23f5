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
 * The same in the dialect of Chrome's manifest, with types alone. Chrome drops what its schema refuses without telling
 * the extension, so the less it checks, the more slips Chaperone can report.
 */
export function chromeSchema(schema = fullSchema()): Schema {
  const { type = "string", properties, additionalProperties: others, items } = schema.anyOf?.[0] ?? schema;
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
