const TYPES = /^(?:object|array|string|number|integer|boolean|null)$/;

/** Reads a JSON Schema, and refuses the commonest slip: a sample document in place of its schema. */
export function parseJsonSchema(schema: string | Record<string, unknown>): Record<string, unknown> {
  const parsed: unknown = typeof schema === "string" ? JSON.parse(schema) : schema;
  if (typeof parsed !== "object" || parsed === null || Array.isArray(parsed))
    throw new Error("a JSON Schema is an object");
  const { type = [] } = parsed as { type?: unknown };
  const names: unknown[] = Array.isArray(type) ? type : [type];
  const unknown = names.find((name) => typeof name !== "string" || !TYPES.test(name));
  if (unknown !== undefined) throw new Error(`${JSON.stringify(unknown)} is not a JSON Schema type`);
  const keywords = ["type", "properties", "required", "items", "enum", "const", "$ref", "anyOf", "oneOf", "allOf"];
  if (!keywords.some((keyword) => keyword in parsed))
    throw new Error('it has no keyword such as "type" or "properties"');
  return parsed as Record<string, unknown>;
}
