import en from "zod/v4/locales/en.js";
import type * as z from "zod/mini";

const english = en().localeError;

/** Parses at a boundary. The error names `what` was wrong, the field and the cause. */
export function validate<Schema extends z.ZodMiniType>(schema: Schema, data: unknown, what: string): z.output<Schema> {
  const result = schema.safeParse(data, { error: english });
  if (result.success) return result.data;
  const causes = result.error.issues.map(({ path, message }) => (path.length ? `${path.join(".")}: ` : "") + message);
  throw new Error(`${what} is not valid. ${causes.join("; ")}`);
}

export function messageOf(error: unknown): string {
  // Errors from another JavaScript realm, as browser APIs give in Firefox, fail `instanceof`.
  if (typeof error !== "object" || error === null || !("message" in error)) return String(error);
  return String(error.message);
}
