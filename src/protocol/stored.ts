// What is kept on disk. Every later release must open these, so a change here needs a new version and a migration.
import * as z from "zod/mini";
import { locksSchema, policySchema } from "../engine/policy/schema";
import { spokenSchema } from "../engine/schemas";
import { ADDED_PATTERN } from "../sites/added";
import { directionSchema, exceptionSchema, loggedShape } from "./records";

/** The settings that are one plain value. One that is added here, as optional, can be set, exported and imported. */
export const preferencesSchema = z.object({
  /** Whether to drop the requests in which a site uploads the draft before Send. */
  dropDrafts: z.boolean(),
  /** Whether audio and video, which cannot be read, go without a question. */
  sendsMedia: z.optional(z.boolean()),
  /** How long the log keeps an entry. */
  retentionDays: z.int().check(z.positive()),
});

export const settingsSchema = z.object({
  version: z.literal(1),
  policy: policySchema,
  disabledSites: z.array(z.string()),
  /** Match patterns of the sites that the person added. */
  addedSites: z.array(z.string()),
  /** For each site, a selector for the message box that the person pointed at. */
  messageBoxes: z.optional(z.record(z.string(), z.string())),
  /** The hosts whose pictures show in replies without a click. */
  pictureHosts: z.optional(z.array(z.string())),
  /** Milliseconds since the epoch; 0 when not paused. */
  pausedUntil: z.number(),
  ...preferencesSchema.shape,
});
export type Settings = z.output<typeof settingsSchema>;

export const addedPatternSchema = z.string().check(
  z.regex(ADDED_PATTERN, "it must be like https://chat.example.org/*"),
  z.refine((pattern) => URL.canParse(pattern), "it is not a web address"),
);

export const exportedSchema = z.omit(settingsSchema, { version: true, policy: true, pausedUntil: true });

/** What an exported file holds beside the policy. */
export const extensionSchema = z.strictObject({
  ...exportedSchema.shape,
  addedSites: z.array(addedPatternSchema),
  exceptions: z.array(exceptionSchema),
});

/** A collector on this machine needs no certificate. */
const ENDPOINT = /^(?:https:\/\/[^\s/]|http:\/\/(?:localhost|127\.0\.0\.1)[:/])\S*$/;

/** What an administrator puts in managed storage. */
export const managedSchema = z.strictObject({
  version: z.literal(1),
  organisation: z.optional(z.string()),
  policy: locksSchema,
  export: z.optional(
    z.strictObject({
      endpoint: z.string().check(z.regex(ENDPOINT, "it must be an https address, or http on localhost")),
      headers: z.optional(z.record(z.string().check(z.regex(/^[\w-]+$/)), z.string().check(z.regex(/^[ -~]*$/)))),
      /** Added to every batch, to tell machines apart. */
      attributes: z.optional(z.record(z.string(), z.string())),
    }),
  ),
});
export type Managed = z.output<typeof managedSchema>;

export const vaultEntrySchema = z.object({
  /** The placeholder, or a random id for a text that only the log points to. */
  id: z.string(),
  value: z.string(),
  secret: z.boolean(),
  used: z.number(),
  /** It is known in which conversations it was sent. The first release did not note that. */
  scoped: z.optional(z.boolean()),
  spoken: z.optional(spokenSchema),
});
export type VaultEntry = z.output<typeof vaultEntrySchema>;

const reviewSchema = z.object({
  decision: z.enum(["approved", "rejected", "expired"]),
  reason: z.optional(z.string()),
});

/** One message, reply or tool call, as the log keeps it. */
export const auditEntrySchema = z.object({
  version: z.literal(1),
  id: z.string(),
  time: z.number(),
  site: z.string(),
  direction: directionSchema,
  /** Shared by the entries of one message: its files, its pastes and each attempt to send it. */
  message: z.optional(z.string()),
  /** `vaulted` names the finding's text in the site's vault. */
  findings: z.array(z.object({ ...loggedShape, excerpt: z.string(), vaulted: z.optional(z.string()) })),
  review: z.optional(reviewSchema),
});
export type AuditEntry = z.output<typeof auditEntrySchema>;
