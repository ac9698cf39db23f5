import { createGuard as createEngineGuard, type Guard, type GuardOptions } from "../engine/guard";
import { shippedModel } from "./model";

export type { Conversation, SavedConversation } from "../engine/conversation";
export type { Guard, GuardOptions } from "../engine/guard";
export { redact, restore, type RestoreOptions } from "../engine/placeholders";
export { restoreStream } from "../engine/stream";
export { Stopped, type WrapOptions } from "../engine/wrap";
export type { Profile } from "../engine/policy/profiles";
export type { PolicyInput as Policy } from "../engine/policy/schema";
export type {
  Action,
  Category,
  Decision,
  Finding,
  Link,
  ModelAssets,
  Origin,
  OriginRange,
  Quote,
  ScanInput,
  Unchecked,
  Verdict,
} from "../engine/types";
export { shippedModel };

/** A guard that uses the model shipped with the package, unless `model` says otherwise. */
export function createGuard(options: Partial<GuardOptions> = {}): Promise<Guard> {
  return createEngineGuard({ ...options, model: options.model ?? shippedModel });
}
