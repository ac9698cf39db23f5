import * as z from "zod/mini";
import { policySchema } from "../engine/policy/schema";
import { findingActionSchema, findingShape, originRangeSchema, spanShape, uncheckedSchema } from "../engine/schemas";
import { ORIGINS } from "../engine/types";

export const settingsSchema = z.object({
  version: z.literal(1),
  policy: policySchema,
  disabledSites: z.array(z.string()),
  /** Host permission patterns of the sites that the person added. */
  addedSites: z._default(z.array(z.string()), []),
  /** Whether to drop the requests in which a site uploads the draft before Send. */
  dropDrafts: z._default(z.boolean(), true),
  /** Milliseconds since the epoch; 0 when not paused. */
  pausedUntil: z.number(),
});
export type Settings = z.output<typeof settingsSchema>;

export const modelStateSchema = z.discriminatedUnion("state", [
  z.object({ state: z.literal("ready") }),
  z.object({ state: z.literal("failed"), reason: z.string() }),
]);
export type ModelState = z.output<typeof modelStateSchema>;

/** A finding with its rule's plain words, so that the page needs no copy of the rules. */
const describedFindingSchema = z.object({ ...findingShape, title: z.string(), reason: z.string() });
export type DescribedFinding = z.output<typeof describedFindingSchema>;

export const checkSchema = z.object({
  findings: z.array(describedFindingSchema),
  unchecked: z.array(uncheckedSchema),
  /** The origins that the text was judged by. */
  ranges: z.array(originRangeSchema),
});
export type Check = z.output<typeof checkSchema>;

/** What was found in a file, by kind. A row whose action is `log` is a notice. */
export const fileCheckSchema = z.object({
  groups: z.array(
    z.object({
      title: z.string(),
      reason: z.string(),
      action: findingActionSchema,
      count: z.int(),
      places: z.array(z.string()),
      morePlaces: z.boolean(),
      quote: z.optional(z.string()),
      isValue: z.boolean(),
      hidden: z.boolean(),
    }),
  ),
  /** What a redacted copy would be. */
  copy: z.enum(["same", "text", "none"]),
});
export type FileCheck = z.output<typeof fileCheckSchema>;

export const fileChoiceSchema = z.enum(["copy", "as-is", "out"]);
export type FileChoice = z.output<typeof fileChoiceSchema>;

export const choiceSchema = z.enum(["hide", "keep"]);
export type Choice = z.output<typeof choiceSchema>;

/** What became of a finding. `held`: its message did not go. `shown`: it was in a reply. */
const outcomeSchema = z.enum(["hidden", "removed", "fenced", "kept", "held", "shown"]);
export type Outcome = z.output<typeof outcomeSchema>;

const directionSchema = z.enum(["sent", "reply"]);
const loggedShape = {
  rule: z.string(),
  action: findingActionSchema,
  outcome: outcomeSchema,
  origin: z.optional(z.enum(ORIGINS)),
};

/**
 * One message as the page reports it. Reporting the same id again replaces the first report. A finding that is about no
 * part of the text has a `note` in place of an excerpt.
 */
export const reportSchema = z.object({
  id: z.string(),
  direction: directionSchema,
  text: z.string(),
  findings: z.array(z.object({ ...spanShape, ...loggedShape, note: z.optional(z.string()) })),
});
export type Report = z.output<typeof reportSchema>;

/** One message as the log keeps it. */
export const auditEntrySchema = z.object({
  version: z.literal(1),
  id: z.string(),
  time: z.number(),
  site: z.string(),
  direction: directionSchema,
  findings: z.array(z.object({ ...loggedShape, excerpt: z.string() })),
});
export type AuditEntry = z.output<typeof auditEntrySchema>;

export const countsSchema = z.object({ checked: z.number(), redact: z.number(), warn: z.number(), block: z.number() });
export type Counts = z.output<typeof countsSchema>;

export const rememberedSchema = z.object({ id: z.string(), rule: z.string(), shown: z.string(), choice: choiceSchema });
export type Remembered = z.output<typeof rememberedSchema>;
