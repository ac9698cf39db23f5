// The file that the options page exports: a policy, and under `extension` the settings that only the extension has.
import * as z from "zod/mini";
import { parsePolicy } from "../engine/policy/parse";
import type { Policy } from "../engine/policy/schema";
import { validate } from "../engine/validate";
import { extensionSchema } from "./stored";

export type SettingsFile = Policy & { extension?: z.output<typeof extensionSchema> };

export function parseSettingsFile(data: unknown): SettingsFile {
  const policy = parsePolicy(data);
  return { ...policy, ...validate(z.object({ extension: z.optional(extensionSchema) }), data, "The file") };
}
