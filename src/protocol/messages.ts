import * as z from "zod/mini";
import { LESS_EXACT } from "../engine/less-exact";
import { scanInputSchema, spokenSchema } from "../engine/schemas";
import {
  checkSchema,
  choiceSchema,
  conversationSchema,
  downloadSchema,
  fileCheckSchema,
  fileChoiceSchema,
  filePageSchema,
  filePreviewSchema,
  issuePlaceSchema,
  placeShape,
  reportSchema,
  retouchSchema,
  sentSchema,
  siteStateSchema,
} from "./records";

export type Channel = Record<string, { request: z.ZodMiniType; response: z.ZodMiniType }>;
export type RequestOf<C extends Channel, T extends keyof C> = z.output<C[T]["request"]>;
export type ResponseOf<C extends Channel, T extends keyof C> = z.output<C[T]["response"]>;

const nothing = z.null();
const valueShape = { rule: z.string(), value: z.string() };

/** From a chat tab to the background. The site is the sender's own, never a field of the message. */
export const FROM_PAGE = {
  ping: { request: nothing, response: nothing },
  /** For the page's present path and query. The sender's own are those that it was loaded with. */
  "site.state": { request: z.object({ pathname: z.string(), search: z.string() }), response: siteStateSchema },
  /** A page of a host that has a chat has gone over to it. */
  "site.entered": { request: nothing, response: nothing },
  "site.left": { request: nothing, response: nothing },
  "box.choose": { request: z.string().check(z.maxLength(4000)), response: nothing },
  "media.always": { request: nothing, response: nothing },
  "model.warm": { request: nothing, response: nothing },
  /** A check that has an `id` can be cancelled. */
  "text.check": {
    request: z.extend(scanInputSchema, { id: z.optional(z.string()), sentIn: z.optional(z.string()) }),
    response: checkSchema,
  },
  "text.cancel": { request: z.string(), response: nothing },
  "unsent.keep": { request: z.string(), response: nothing },
  "unsent.take": { request: nothing, response: z.nullable(z.string()) },
  "vault.issue": {
    request: z.object({
      values: z.array(z.object(valueShape)),
      taken: z.array(z.string()),
      place: z.optional(issuePlaceSchema),
    }),
    response: z.array(z.string()),
  },
  "vault.lookup": {
    request: z.object({ ...placeShape, placeholders: z.array(z.string()) }),
    response: z.array(
      z.object({ placeholder: z.string(), value: z.string(), secret: z.boolean(), spoken: z.optional(spokenSchema) }),
    ),
  },
  /** With `here`, the choice is about that rule and this site alone. */
  /** Adds these kinds to the policy's `lessExact`. */
  "choices.lessExact": { request: z.array(z.enum(LESS_EXACT)), response: nothing },
  "choices.remember": {
    request: z.array(z.object({ ...valueShape, choice: choiceSchema, here: z.optional(z.boolean()) })),
    response: nothing,
  },
  /** The blocked message with this id was changed, and no longer waits. */
  "review.withdraw": { request: z.string(), response: nothing },
  /** Opens the page that saves a file with this conversation's values. */
  "download.restore": {
    request: z.object({ conversation: z.string(), download: z.optional(downloadSchema) }),
    response: nothing,
  },
  "review.open": { request: nothing, response: nothing },
  /** Counts a message, or says which limit it would pass. */
  "limits.take": {
    request: z.object({ id: z.string(), message: z.string(), text: z.string() }),
    response: z.nullable(z.object({ title: z.string(), reason: z.string() })),
  },
  "limits.refund": { request: z.string(), response: nothing },
  "limits.reply": { request: z.object({ id: z.string(), tokens: z.int() }), response: nothing },
  "audit.report": { request: reportSchema, response: nothing },
  "badge.add": { request: z.int(), response: nothing },
  /** Whether the person entered this page's address themselves. */
  "link.typed": { request: nothing, response: z.boolean() },
} satisfies Channel;

const pieceShape = { id: z.string(), index: z.int() };
const copyRequest = z.object({ id: z.string(), place: issuePlaceSchema, retouch: retouchSchema });

/** From a chat tab, about a file that it holds, in the order of use. Bytes are in base64. */
export const FILES = {
  /** Not `wanted` if the file's size and first bytes settle it. */
  "file.open": {
    request: z.object({ id: z.string(), size: z.int(), head: z.string(), sentIn: z.optional(z.string()) }),
    response: z.object({ wanted: z.boolean() }),
  },
  "file.put": { request: z.object({ ...pieceShape, piece: z.string() }), response: nothing },
  "file.check": { request: z.string(), response: fileCheckSchema },
  "file.progress": { request: z.string(), response: z.number() },
  "file.page": { request: z.object(pieceShape), response: filePageSchema },
  "file.preview": { request: copyRequest, response: filePreviewSchema },
  "file.copy": {
    request: copyRequest,
    response: z.object({
      size: z.int(),
      savedAs: z.optional(z.enum(["txt", "png", "jpg", "tif"])),
      placeholders: z.array(z.string()),
    }),
  },
  "file.get": { request: z.object(pieceShape), response: z.string() },
  "file.close": {
    request: z.object({ id: z.string(), message: z.optional(z.string()), choice: fileChoiceSchema }),
    response: nothing,
  },
} satisfies Channel;

/** From a chat tab, about what is in a reply. */
export const REPLIES = {
  /** For the address of a citation icon, that of the bare domain's icon. */
  "picture.icon": { request: z.string(), response: z.nullable(z.string()) },
  "pictures.trust": { request: z.string(), response: nothing },
  "pictures.allow": { request: z.object({ pass: z.string(), prefixes: z.array(z.string()) }), response: nothing },
  "pictures.revoke": { request: z.string(), response: nothing },
  "commands.find": { request: z.string(), response: z.array(z.string()) },
  /** Where some JSON first fails the site's schema. */
  "schema.check": { request: z.string(), response: z.nullable(z.object({ path: z.string(), error: z.string() })) },
  "code.run": {
    request: z.object({ code: z.string(), language: z.enum(["javascript", "python"]) }),
    response: z.object({
      output: z.string(),
      ending: z.enum(["done", "error", "time", "memory", "module"]),
      error: z.optional(z.string()),
    }),
  },
  "sent.get": { request: z.string(), response: sentSchema },
  "sent.add": {
    request: z.extend(sentSchema, { conversation: z.string(), from: z.optional(z.string()) }),
    response: sentSchema,
  },
  "sent.standing": { request: z.array(z.string()), response: nothing },
  "conversation.get": { request: z.string(), response: z.nullable(conversationSchema) },
  "conversation.put": { request: z.object({ path: z.string(), record: conversationSchema }), response: nothing },
} satisfies Channel;

const coverageSchema = z.object({
  origin: z.string(),
  conversation: z.string(),
  /** Whether a message box and replies have been found. */
  sending: z.boolean(),
  replies: z.boolean(),
  /** The guard joined a page that was already running, whose scripts may get round the wire. */
  late: z.boolean(),
  /** The origin of a large frame from another host, where the chat may be. */
  frame: z.optional(z.string()),
});
export type Coverage = z.output<typeof coverageSchema>;

/** To a chat tab. */
export const TO_PAGE = {
  "page.coverage": { request: nothing, response: coverageSchema },
  /** Asks the person to click the message box. */
  "page.point": { request: nothing, response: nothing },
  "page.refresh": { request: nothing, response: nothing },
  /** A message that was blocked on this site is approved. */
  "page.approved": { request: z.string(), response: nothing },
} satisfies Channel;
