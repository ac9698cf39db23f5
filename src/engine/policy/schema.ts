import * as z from "zod/mini";
import { LESS_EXACT } from "../less-exact";
import { toolsSchema } from "../schemas";
import { ACTIONS, GROUPS } from "../types";
import { PROFILES } from "./profiles";
import { KINDS_OF_WORK } from "./work";

const SENSITIVITIES = ["low", "normal", "high"] as const;

const action = z.enum(ACTIONS);
const phrase = z.string().check(z.minLength(1), z.maxLength(500));
const listOf = <Item extends z.ZodMiniType>(item: Item): z.ZodMiniOptional<z.ZodMiniArray<Item>> =>
  z.optional(z.array(item).check(z.maxLength(2000)));
const count = z.int().check(z.positive());
const price = z.number().check(z.nonnegative());

const overrides = {
  groups: z.optional(z.partialRecord(z.enum(GROUPS), action)),
  rules: z.optional(z.record(z.string(), action)),
};

const limitsSchema = z.strictObject({
  rate: z.optional(z.strictObject({ messages: count, minutes: count.check(z.maximum(1440)) })),
  characters: z.optional(count),
  dailyTokens: z.optional(count),
  dailyCost: z.optional(z.number().check(z.positive())),
  /** For a million tokens. */
  prices: z.optional(z.strictObject({ sent: price, received: price })),
});

const layer = {
  ...overrides,
  replies: z.optional(z.strictObject(overrides)),
  tools: z.optional(toolsSchema),
  limits: z.optional(limitsSchema),
};

const lists = {
  allow: listOf(phrase),
  own: listOf(phrase),
  terms: listOf(phrase),
  topics: listOf(z.strictObject({ name: phrase, words: z.array(phrase).check(z.minLength(1)) })),
  patterns: listOf(z.strictObject({ name: phrase, pattern: phrase })),
};

const settable = {
  ...layer,
  ...lists,
  lessExact: z.optional(z.array(z.enum(LESS_EXACT))),
  work: z.optional(z.array(z.enum(KINDS_OF_WORK))),
  /** `name` is the words of a banner, or the name or id of a sensitivity label. */
  markings: listOf(z.strictObject({ name: phrase, action })),
  sensitivity: z.optional(z.enum(SENSITIVITIES)),
  /** A site's `schema` is a JSON Schema, as text or as an object. */
  sites: z.optional(
    z.record(
      z.string(),
      z.strictObject({ ...layer, schema: z.optional(z.union([z.string(), z.record(z.string(), z.unknown())])) }),
    ),
  ),
};

export const policySchema = z.strictObject({
  version: z._default(z.literal(1), 1),
  profile: z._default(z.enum(PROFILES), "balanced"),
  ...settable,
});

/** An organisation's policy. It has no defaults, because whatever it sets is locked. */
export const locksSchema = z.strictObject({
  version: z.optional(z.literal(1)),
  profile: z.optional(z.enum(PROFILES)),
  ...settable,
});

export type Policy = z.output<typeof policySchema>;
export type PolicyInput = z.input<typeof policySchema>;
export type Locks = z.output<typeof locksSchema>;
export type PolicyLayer = Pick<Policy, keyof typeof layer>;
export type Lists = Pick<Policy, keyof typeof lists>;
export type Limits = z.output<typeof limitsSchema>;

/** The person's policy under their organisation's. While `paused`, only what is locked applies. */
export type Governed = Policy & { locks?: Locks; paused?: boolean };
