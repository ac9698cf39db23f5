import * as z from "zod/mini";
import { PROFILES } from "../engine/policy/profiles";
import { locksSchema } from "../engine/policy/schema";
import { findingActionSchema, scanInputSchema, spokenSchema, uncheckedSchema } from "../engine/schemas";
import { ACTIONS, GROUPS } from "../engine/types";
import type { Channel } from "./messages";
import {
  choiceSchema,
  describedFindingSchema,
  directionSchema,
  downloadSchema,
  exceptionSchema,
  previewsSchema,
} from "./records";
import {
  addedPatternSchema,
  auditEntrySchema,
  extensionSchema,
  preferencesSchema,
  settingsSchema,
  vaultEntrySchema,
} from "./stored";

export const PAUSE_MINUTES = 15;

const nothing = z.null();

const changeSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("profile"), profile: z.enum(PROFILES) }),
  z.object({ kind: z.literal("site"), site: z.string(), enabled: z.boolean() }),
  z.object({
    kind: z.literal("added-site"),
    pattern: addedPatternSchema,
    added: z.boolean(),
  }),
  z.object({ kind: z.literal("message-box"), site: z.string(), selector: z.optional(z.string()) }),
  z.object({ kind: z.literal("picture-host"), host: z.string(), trusted: z.boolean() }),
  z.object({ kind: z.literal("set"), to: z.partial(preferencesSchema) }),
  z.object({ kind: z.literal("pause"), minutes: z.number().check(z.nonnegative()) }),
  z.object({
    kind: z.literal("action"),
    of: z.union([z.object({ group: z.enum(GROUPS) }), z.object({ rule: z.string() })]),
    replies: z.boolean(),
    site: z.optional(z.string()),
    seenAt: z.optional(z.string()),
    action: z.enum([...ACTIONS, "on"]),
  }),
  z.object({ kind: z.literal("reset-groups") }),
  z.object({ kind: z.literal("policy"), policy: z.unknown() }),
  z.object({ kind: z.literal("import"), policy: z.unknown(), extension: extensionSchema }),
]);
export type Change = z.output<typeof changeSchema>;

/** The settings, with what an organisation has set over them. */
const overviewSchema = z.object({
  settings: settingsSchema,
  /** The host permissions that the browser gives, of those that the built-in and added sites need. */
  granted: z.array(z.string()),
  /** What a switch must know of each rule. The rules themselves would make the popup slow to open. */
  rules: z.array(
    z.object({
      id: z.string(),
      group: z.enum(GROUPS),
      appliesTo: z.optional(z.array(z.enum(["own", "untrusted", "reply"]))),
    }),
  ),
  /** Why the stored settings are not in use. */
  problem: z.optional(z.string()),
  managed: z.optional(
    z.object({ organisation: z.optional(z.string()), locks: locksSchema, collector: z.optional(z.string()) }),
  ),
  managedProblem: z.optional(z.string()),
});
export type Overview = z.output<typeof overviewSchema>;

const modelStateSchema = z.discriminatedUnion("state", [
  z.object({ state: z.literal("ready") }),
  z.object({ state: z.literal("failed"), reason: z.string() }),
]);
export type ModelState = z.output<typeof modelStateSchema>;

const countsSchema = z.object({ checked: z.number(), redacted: z.number(), blocked: z.number() });
export type Counts = z.output<typeof countsSchema>;

/** With no `action`, findings that were only logged are left out. */
const filterSchema = z.partial(
  z.object({
    search: z.string(),
    site: z.string(),
    rule: z.string(),
    action: z.union([findingActionSchema, z.literal("any")]),
    direction: directionSchema,
    from: z.number(),
    to: z.number(),
  }),
);
export type Filter = z.output<typeof filterSchema>;

export const MEASURES = ["checked", "blocked", "redacted", "injections", "replies", "approvals"] as const;
export type Measure = (typeof MEASURES)[number];
const measuredSchema = z.object({ name: z.string(), counts: z.record(z.enum(MEASURES), z.number()) });
export type Measured = z.output<typeof measuredSchema>;

const statsSchema = z.object({
  days: z.array(measuredSchema),
  sites: z.array(measuredSchema),
  rules: z.array(z.object({ rule: z.string(), count: z.number() })),
  alerts: z.array(z.object({ kind: z.enum(["block-rate", "injections", "replies", "backlog"]), figure: z.number() })),
});
export type Stats = z.output<typeof statsSchema>;

const rememberedSchema = z.object({
  id: z.string(),
  rule: z.string(),
  shown: z.string(),
  choice: choiceSchema,
  site: z.optional(z.string()),
});
export type Remembered = z.output<typeof rememberedSchema>;

const vaultedSchema = z.object({
  site: z.string(),
  id: z.string(),
  shown: z.string(),
  secret: z.boolean(),
  used: z.number(),
});
export type Vaulted = z.output<typeof vaultedSchema>;

const hiddenValueSchema = z.object({
  placeholder: z.string(),
  value: z.string(),
  shown: z.string(),
  secret: z.boolean(),
  spoken: z.optional(spokenSchema),
});
export type HiddenValue = z.output<typeof hiddenValueSchema>;

const allowanceSchema = z.object({
  kind: z.enum(["messages", "characters", "tokens", "cost"]),
  limit: z.number(),
  left: z.number(),
  needs: z.number(),
  local: z.boolean(),
  renews: z.optional(z.number()),
});

/** What a deletion took away. The page keeps it, so that an undo does not rest on the background staying awake. */
const deletedSchema = z.discriminatedUnion("from", [
  z.object({ from: z.literal("log"), entries: z.array(auditEntrySchema) }),
  z.object({ from: z.literal("vault"), site: z.string(), entries: z.array(vaultEntrySchema) }),
  z.object({ from: z.literal("choices"), entries: z.array(exceptionSchema) }),
]);
export type Deleted = z.output<typeof deletedSchema>;

const waitingSchema = z.object({ entry: auditEntrySchema, expires: z.number(), previews: previewsSchema });
export type Waiting = z.output<typeof waitingSchema>;

const inVault = z.object({ site: z.string(), id: z.string() });

/** From the popup and the options page to the background. */
export const FROM_UI = {
  "settings.get": { request: nothing, response: overviewSchema },
  "settings.change": { request: changeSchema, response: nothing },
  /** Answers once the model has loaded or failed. */
  "model.state": { request: nothing, response: modelStateSchema },
  /** Answers once the sites that the browser now allows are guarded. */
  "access.sync": { request: nothing, response: nothing },
  /** A check that is not logged, and puts nothing in the vault. */
  "text.try": {
    request: z.object({ input: scanInputSchema, site: z.optional(z.string()) }),
    response: z.object({
      findings: z.array(describedFindingSchema),
      unchecked: z.array(uncheckedSchema),
      redacted: z.string(),
    }),
  },
  "audit.today": { request: nothing, response: countsSchema },
  "audit.list": {
    request: z.object({ filter: filterSchema, offset: z.int(), limit: z.int() }),
    response: z.object({ entries: z.array(auditEntrySchema), more: z.boolean(), damaged: z.int() }),
  },
  "audit.stats": { request: z.int(), response: statsSchema },
  "audit.delete": { request: z.string(), response: deletedSchema },
  /** Lets one finding's exact text through from now on, for its rule and on its site. */
  "audit.except": { request: z.object({ id: z.string(), rule: z.string(), vaulted: z.string() }), response: nothing },
  "queue.list": { request: nothing, response: z.array(waitingSchema) },
  "queue.decide": {
    request: z.object({ id: z.string(), approve: z.boolean(), reason: z.string(), asItIs: z.optional(z.boolean()) }),
    response: nothing,
  },
  "vault.list": { request: nothing, response: z.array(vaultedSchema) },
  "vault.inChat": {
    request: z.object({ site: z.string(), conversation: z.string(), incognito: z.boolean() }),
    response: z.array(hiddenValueSchema),
  },
  /** The download that a chat has just handed over. */
  "download.take": { request: z.string(), response: z.nullable(downloadSchema) },
  "vault.reveal": { request: inVault, response: z.nullable(z.string()) },
  "vault.delete": { request: inVault, response: deletedSchema },
  "choices.list": { request: nothing, response: z.array(rememberedSchema) },
  "choices.forget": { request: z.string(), response: deletedSchema },
  /** All but those about credentials, which are never written to disk. */
  "choices.export": { request: nothing, response: z.array(exceptionSchema) },
  "deletion.undo": { request: deletedSchema, response: nothing },
  "limits.left": {
    request: z.object({ site: z.string(), incognito: z.boolean() }),
    response: z.array(allowanceSchema),
  },
  "export.state": {
    request: nothing,
    response: z.object({ waiting: z.int(), rejected: z.int(), problem: z.optional(z.string()) }),
  },
  /** From a private window: opens this section of the options page in a normal one. */
  "window.normal": { request: z.string(), response: nothing },
  "data.erase": { request: nothing, response: nothing },
} satisfies Channel;
