import * as z from "zod/mini";
import { PROFILES } from "../engine/policy/profiles";
import { scanInputSchema } from "../engine/schemas";
import { ACTIONS, GROUPS } from "../engine/types";
import {
  auditEntrySchema,
  checkSchema,
  choiceSchema,
  countsSchema,
  fileCheckSchema,
  fileChoiceSchema,
  modelStateSchema,
  rememberedSchema,
  reportSchema,
  settingsSchema,
} from "./records";

export type Channel = Record<string, { request: z.ZodMiniType; response: z.ZodMiniType }>;
export type RequestOf<C extends Channel, T extends keyof C> = z.output<C[T]["request"]>;
export type ResponseOf<C extends Channel, T extends keyof C> = z.output<C[T]["response"]>;

const nothing = z.null();
const valueShape = { rule: z.string(), value: z.string() };

const siteStateSchema = z.object({ enabled: z.boolean(), pausedUntil: z.number(), dropDrafts: z.boolean() });
export type SiteState = z.output<typeof siteStateSchema>;

const changeSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("profile"), profile: z.enum(PROFILES) }),
  z.object({ kind: z.literal("site"), site: z.string(), enabled: z.boolean() }),
  z.object({
    kind: z.literal("added-site"),
    pattern: z.string().check(z.regex(/^https?:\/\/[^/*]+\/\*$/)),
    added: z.boolean(),
  }),
  z.object({ kind: z.literal("drop-drafts"), on: z.boolean() }),
  z.object({ kind: z.literal("pause"), minutes: z.number().check(z.nonnegative()) }),
  z.object({
    kind: z.literal("group"),
    group: z.enum(GROUPS),
    replies: z.boolean(),
    site: z.optional(z.string()),
    /** `null` goes back to the profile's action. */
    action: z.nullable(z.enum(ACTIONS)),
  }),
  z.object({ kind: z.literal("reset-groups") }),
  z.object({ kind: z.literal("policy"), policy: z.unknown() }),
]);
export type Change = z.output<typeof changeSchema>;

/** From a chat tab to the background. The site is the sender's own, never a field of the message. */
export const FROM_PAGE = {
  ping: { request: nothing, response: nothing },
  "site.state": { request: nothing, response: siteStateSchema },
  "model.warm": { request: nothing, response: nothing },
  "text.check": { request: scanInputSchema, response: checkSchema },
  "vault.issue": {
    request: z.object({ values: z.array(z.object(valueShape)), taken: z.array(z.string()) }),
    response: z.array(z.string()),
  },
  "vault.lookup": { request: z.array(z.string()), response: z.array(z.nullable(z.string())) },
  "choices.remember": { request: z.array(z.object({ ...valueShape, choice: choiceSchema })), response: nothing },
  "audit.report": { request: reportSchema, response: nothing },
  "badge.add": { request: z.int(), response: nothing },
  /** The person has seen this prompt from a link, and let it through. */
  "link.approve": { request: z.string(), response: nothing },
  "link.approved": { request: z.string(), response: z.boolean() },
} satisfies Channel;

const pieceShape = { id: z.string(), index: z.int() };

/** From a chat tab, about a file that it holds, in the order of use. Bytes are in base64. */
export const FILES = {
  /** Not `wanted` if the file's size and first bytes settle it. */
  "file.open": {
    request: z.object({ id: z.string(), size: z.int(), head: z.string() }),
    response: z.object({ wanted: z.boolean() }),
  },
  "file.put": { request: z.object({ ...pieceShape, piece: z.string() }), response: nothing },
  "file.check": { request: z.string(), response: fileCheckSchema },
  "file.progress": { request: z.string(), response: z.number() },
  "file.copy": { request: z.string(), response: z.object({ size: z.int(), keepsFormat: z.boolean() }) },
  "file.get": { request: z.object(pieceShape), response: z.string() },
  "file.close": { request: z.object({ id: z.string(), choice: fileChoiceSchema }), response: nothing },
} satisfies Channel;

/** From the popup and the options page to the background. */
export const FROM_UI = {
  "settings.get": { request: nothing, response: settingsSchema },
  "settings.change": { request: changeSchema, response: settingsSchema },
  /** Answers once the model has loaded or failed. */
  "model.state": { request: nothing, response: modelStateSchema },
  /** Answers once the sites that the browser now allows are guarded. */
  "access.sync": { request: nothing, response: nothing },
  "audit.today": { request: nothing, response: countsSchema },
  "audit.list": {
    request: z.object({ limit: z.int(), logged: z.boolean() }),
    response: z.object({ entries: z.array(auditEntrySchema), more: z.boolean(), damaged: z.int() }),
  },
  "audit.clear": { request: nothing, response: nothing },
  "choices.list": { request: nothing, response: z.array(rememberedSchema) },
  "choices.forget": { request: z.string(), response: nothing },
} satisfies Channel;

const coverageSchema = z.object({
  origin: z.string(),
  /** Whether a message box and replies have been found. */
  sending: z.boolean(),
  replies: z.boolean(),
  /** The guard joined a page that was already running, whose scripts may get round the wire. */
  late: z.boolean(),
});
export type Coverage = z.output<typeof coverageSchema>;

/** To a chat tab. */
export const TO_PAGE = {
  "page.coverage": { request: nothing, response: coverageSchema },
  "page.refresh": { request: nothing, response: nothing },
} satisfies Channel;
