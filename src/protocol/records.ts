// What passes between a chat tab and the background.
import * as z from "zod/mini";
import { LESS_EXACT } from "../engine/less-exact";
import {
  findingActionSchema,
  findingShape,
  originRangeSchema,
  spanShape,
  toolsSchema,
  uncheckedSchema,
} from "../engine/schemas";
import { ACTIONS, ORIGINS } from "../engine/types";

export const siteStateSchema = z.object({
  /** Whether anything is checked here. */
  active: z.boolean(),
  /** When this state ends, in milliseconds since the epoch, or 0. */
  until: z.number(),
  dropDrafts: z.boolean(),
  /** On a host that is a chat only in part, the paths that the person has added. */
  paths: z.array(z.string()),
  pictureHosts: z.array(z.string()),
  /** A selector for the message box that the person pointed at. */
  messageBox: z.optional(z.string()),
  /** Whether an organisation has locks, so that nothing may go unchecked. */
  governed: z.boolean(),
  /** Whether a send must first be counted against a limit. */
  limited: z.boolean(),
  /** The actions that the page must know without asking. */
  actions: z.partialRecord(
    z.enum(["images", "links", "commands", "tools", "sources", "schema", "copying", "sandbox"]),
    z.enum(ACTIONS),
  ),
  /** The organisation's rules for tools, then the person's. */
  tools: z.array(toolsSchema),
  asksFrom: z.enum(["medium", "high"]),
});
export type SiteState = z.output<typeof siteStateSchema>;

/** A finding with its rule's plain words, so that the page needs no copy of the rules. */
export const describedFindingSchema = z.object({
  ...findingShape,
  title: z.string(),
  reason: z.string(),
  /** It was a block, which a reviewer has lifted. */
  approved: z.optional(z.boolean()),
  isLessExact: z.optional(z.boolean()),
});
export type DescribedFinding = z.output<typeof describedFindingSchema>;

export const checkSchema = z.object({
  findings: z.array(describedFindingSchema),
  unchecked: z.array(uncheckedSchema),
  /** The origins that the text was judged by. */
  ranges: z.array(originRangeSchema),
  /** This exact text is approved. `id` is the log entry of its block. */
  approval: z.optional(z.object({ id: z.string(), expires: z.number() })),
});
export type Check = z.output<typeof checkSchema>;

const boxShape = { x: z.number(), y: z.number(), width: z.number(), height: z.number(), angle: z.number() };

export const choiceSchema = z.enum(["hide", "keep"]);
export type Choice = z.output<typeof choiceSchema>;

/**
 * What the person changed in a file's copy. Each choice names a kind of finding, one value or one column by its key.
 * A column's choice outweighs a value's, and that a kind's.
 */
export const retouchSchema = z.object({
  choices: z.array(z.tuple([z.string(), z.enum([...choiceSchema.options, "less exact"])])),
  drawn: z.array(z.object({ ...boxShape, page: z.int() })),
});
export type Retouch = z.output<typeof retouchSchema>;
export type RetouchChoice = Retouch["choices"][number][1];

const keyedSchema = z.object({ key: z.string(), text: z.string() });
/** With the key of each column that it stands in, and "" if it also stands outside them. */
const listedValueSchema = z.object({ ...keyedSchema.shape, columns: z.array(z.string()) });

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
      locked: z.optional(z.boolean()),
      /** Present if the person may keep it: the first of its different values, and how many more there are. */
      choosable: z.optional(z.object({ key: z.string(), values: z.array(listedValueSchema), more: z.int() })),
      /** Present if its values can be made less exact, and true if the policy does that anyway. */
      isLessExact: z.optional(z.boolean()),
      lessExactKind: z.optional(z.enum(LESS_EXACT)),
    }),
  ),
  /** What a redacted copy would be. */
  copy: z.enum(["same", "text", "none"]),
  /** Of a picture or a PDF: how many pages it has, and the index of the first with a finding. */
  pages: z.optional(z.object({ count: z.int(), first: z.int() })),
  columns: z.optional(z.array(keyedSchema)),
  /** Some of it was not read. `media`: only sound or video, which the person may always send. */
  unread: z.optional(z.enum(["some", "media"])),
  /** All of its text, for checking replies against, unless it is long or was not wholly read. */
  source: z.optional(z.string()),
  injected: z.optional(z.boolean()),
});
export type FileCheck = z.output<typeof fileCheckSchema>;

/** One page of a picture or a PDF, as a JPEG, with the boxes of its findings. Those with no `keys` cannot be kept. */
export const filePageSchema = z.object({
  picture: z.string(),
  width: z.number(),
  height: z.number(),
  marks: z.array(
    z.object({
      title: z.string(),
      text: z.string(),
      keys: z.optional(z.object({ kind: z.string(), value: z.string() })),
      boxes: z.array(z.object(boxShape)),
    }),
  ),
});
export type FilePage = z.output<typeof filePageSchema>;

/** Passages of a copy's text, in pieces. */
export const filePreviewSchema = z.array(z.object({ text: z.string(), isPlaceholder: z.boolean() }));
export type FilePreview = z.output<typeof filePreviewSchema>;

export const fileChoiceSchema = z.enum(["copy", "as-is", "out"]);
export type FileChoice = z.output<typeof fileChoiceSchema>;

/** An "always" choice, or with a `site` a false alarm there. */
export const exceptionSchema = z.object({
  rule: z.string(),
  value: z.string(),
  choice: choiceSchema,
  site: z.optional(z.string()),
});
export type Exception = z.output<typeof exceptionSchema>;

/** What would go if a blocked message were approved: with its blocked values hidden, and with them as they are. */
export const previewsSchema = z.object({
  hidden: z.string(),
  asItIs: z.string(),
  /** The panel would first ask about something else in it. */
  asks: z.boolean(),
});
export type Previews = z.output<typeof previewsSchema>;

/** What became of a finding. `held`: its message did not go. `shown`: it was in a reply. The last four are of tools. */
const outcomeSchema = z.enum([
  "hidden",
  "removed",
  "fenced",
  "kept",
  "held",
  "shown",
  "allowed",
  "confirmed",
  "declined",
  "denied",
]);
export type Outcome = z.output<typeof outcomeSchema>;

export const directionSchema = z.enum(["sent", "reply", "tool"]);
export type Direction = z.output<typeof directionSchema>;

export const loggedShape = {
  rule: z.string(),
  action: findingActionSchema,
  outcome: outcomeSchema,
  origin: z.optional(z.enum(ORIGINS)),
  locked: z.optional(z.boolean()),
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
  /** The message that it is a part of, or an attempt at. */
  message: z.optional(z.string()),
  /** It was blocked by these rules, and waits in the editor. */
  waits: z.optional(z.object({ rules: z.array(z.string()), previews: previewsSchema })),
});
export type Report = z.output<typeof reportSchema>;

/** What a conversation has seen, as far as tool approvals and sources need to know. */
export const conversationSchema = z.object({
  calls: z.record(z.string(), z.int()),
  injected: z.boolean(),
  hasFiles: z.boolean(),
});
export type ConversationRecord = z.output<typeof conversationSchema>;

/** What this browser has sent in a conversation. */
export const sentSchema = z.object({
  /** A hash of each line with a placeholder, once for each send. */
  lines: z.array(z.string()),
  placeholders: z.array(z.string()),
});
export type SentRecord = z.output<typeof sentSchema>;

/** The conversation that a tab shows. */
export const placeShape = { conversation: z.string(), isShared: z.boolean() };
export type Place = z.output<z.ZodMiniObject<typeof placeShape>>;

/** With the placeholders that are in it. */
export const issuePlaceSchema = z.object({ ...placeShape, shown: z.array(z.string()) });

/** A file that a chat offered, with its bytes in Base64. */
export const downloadSchema = z.object({ name: z.string(), content: z.string() });
export type Download = z.output<typeof downloadSchema>;
