import * as z from "zod/mini";
import { CATEGORIES, ORIGINS } from "./types";

const offset = z.int().check(z.nonnegative());
export const spanShape = { start: offset, end: offset };

export const originRangeSchema = z.object({ ...spanShape, origin: z.enum(ORIGINS) });

export const scanInputSchema = z.object({
  text: z.string(),
  origin: z.optional(z.enum(ORIGINS)),
  ranges: z.optional(z.array(originRangeSchema)),
  unseen: z.optional(z.array(z.object(spanShape))),
  pictured: z.optional(z.array(z.object(spanShape))),
  links: z.optional(z.array(z.object({ ...spanShape, href: z.string() }))),
  conversation: z.optional(z.string()),
  source: z.optional(z.string()),
});

export const findingActionSchema = z.enum(["log", "redact", "warn", "block"]);

export const findingShape = {
  ...spanShape,
  rule: z.string(),
  category: z.enum(CATEGORIES),
  score: z.number(),
  action: findingActionSchema,
  revealed: z.optional(z.string()),
  locked: z.optional(z.boolean()),
  why: z.optional(z.string()),
  quote: z.optional(z.object({ ...spanShape, mark: z.string() })),
};

export const uncheckedSchema = z.object({ ...spanShape, what: z.enum(["model", "script", "all"]), reason: z.string() });

export const toolsSchema = z.record(
  z.string(),
  z.strictObject({ decision: z.optional(z.enum(["allow", "ask", "deny"])), cap: z.optional(offset) }),
);

export const spokenSchema = z.object({ given: z.optional(z.string()), family: z.optional(z.string()) });
