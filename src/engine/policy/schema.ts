import * as z from "zod/mini";
import { ACTIONS, GROUPS } from "../types";
import { PROFILES } from "./profiles";

const action = z.enum(ACTIONS);

const overrides = {
  groups: z.optional(z.partialRecord(z.enum(GROUPS), action)),
  rules: z.optional(z.record(z.string(), action)),
};

const layer = { ...overrides, replies: z.optional(z.strictObject(overrides)) };

export const policySchema = z.strictObject({
  version: z._default(z.literal(1), 1),
  profile: z._default(z.enum(PROFILES), "balanced"),
  ...layer,
  sites: z.optional(z.record(z.string(), z.strictObject(layer))),
  allow: z.optional(z.array(z.string().check(z.minLength(1)))),
});

export type Policy = z.output<typeof policySchema>;
export type PolicyInput = z.input<typeof policySchema>;
export type PolicyLayer = Pick<Policy, "groups" | "rules" | "replies">;
