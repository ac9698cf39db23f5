import { dereference } from "@cfworker/json-schema";
import { parseJsonSchema } from "../engine/policy/json-schema";
import { t } from "../i18n";

const isObject = (value: unknown): boolean => typeof value === "object" && value !== null && !Array.isArray(value);
const isSchema = (value: unknown): boolean => isObject(value) || typeof value === "boolean";
const isListOfSchemas = (value: unknown): boolean => Array.isArray(value) && value.every(isSchema);

function isPattern(value: unknown): boolean {
  try {
    return typeof value === "string" && !!new RegExp(value, "u");
  } catch {
    return false;
  }
}

const isType = (value: unknown): boolean =>
  [value].flat().every((name) => /^(?:object|array|string|number|integer|boolean|null)$/.test(String(name)));

/** The keywords whose wrong value would make the validator throw, or fail every reply. */
const FITS: Record<string, (value: unknown) => boolean> = {
  type: isType,
  required: Array.isArray,
  enum: Array.isArray,
  properties: (value) => isObject(value) && Object.values(value as object).every(isSchema),
  patternProperties: (value) => isObject(value) && Object.keys(value as object).every(isPattern),
  items: (value) => isSchema(value) || isListOfSchemas(value),
  anyOf: isListOfSchemas,
  oneOf: isListOfSchemas,
  allOf: isListOfSchemas,
  pattern: isPattern,
};

/** Browsers word their JSON errors differently, and give a line only for some. */
function notJson({ message }: Error): string {
  const line = /line (\d+)/.exec(message)?.[1];
  const advice = t("Look for a missing or extra comma, quote or bracket.");
  return `${line ? t("Line {line} is not valid JSON.", { line }) : t("This is not valid JSON.")} ${advice}`;
}

function problemIn(schema: Record<string, unknown>): string | undefined {
  const parts = dereference(schema);
  for (const part of Object.values(parts)) {
    if (typeof part === "boolean") continue;
    const keyword = Object.keys(FITS).find((name) => name in part && !FITS[name]!(part[name]));
    if (keyword) return t("“{keyword}” cannot be {value}.", { keyword, value: JSON.stringify(part[keyword]) });
    if (part.$ref !== undefined && !((part.__absolute_ref__ ?? part.$ref) in parts))
      return t("It refers to {reference}, which is not in this schema.", { reference: part.$ref });
  }
  return undefined;
}

/** What is wrong with a JSON Schema, in plain words. */
export function schemaProblem(schema: string | Record<string, unknown>): string | undefined {
  try {
    return problemIn(parseJsonSchema(structuredClone(schema)));
  } catch (error) {
    if (error instanceof SyntaxError) return notJson(error);
    return t("This is not a JSON Schema. One begins like {example}.", { example: '{ "type": "object" }' });
  }
}
