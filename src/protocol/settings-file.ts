// The file that the options page exports: a policy, and under `extension` the settings that only the extension has.
import * as z from "zod/mini";
import { parsePolicy } from "../engine/policy/parse";
import type { Policy } from "../engine/policy/schema";
import { validate } from "../engine/validate";
import { ADDED_PATTERN } from "../sites/added";
import { exceptionSchema } from "./records";
import { settingsSchema } from "./stored";

export const addedPatternSchema = z.string().check(
  z.regex(ADDED_PATTERN, "it must be like https://chat.example.org/*"),
  z.refine((pattern) => URL.canParse(pattern), "it is not a web address"),
);

export const extensionSchema = z.strictObject({
  ...z.omit(settingsSchema, { version: true, policy: true, pausedUntil: true }).shape,
  addedSites: z.array(addedPatternSchema),
  exceptions: z.array(exceptionSchema),
});

export type SettingsFile = Policy & { extension?: z.output<typeof extensionSchema> };

export function parseSettingsFile(data: unknown): SettingsFile {
  const policy = parsePolicy(data);
  return { ...policy, ...validate(z.object({ extension: z.optional(extensionSchema) }), data, "The file") };
}
