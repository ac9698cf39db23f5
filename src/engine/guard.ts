import { createConversation, type Conversation, type SavedConversation } from "./conversation";
import { loadModel } from "./model/load";
import { parsePolicy } from "./policy/parse";
import type { Profile } from "./policy/profiles";
import type { PolicyInput } from "./policy/schema";
import { explain, scan } from "./scan";
import { scanInputSchema } from "./schemas";
import type { Decision, ModelAssets, ScanInput, Verdict } from "./types";
import { validate } from "./validate";
import { wrap, type Scanner, type TextFunction, type WrapOptions } from "./wrap";

export interface GuardOptions {
  /** Takes the place of the policy's own profile. */
  profile?: Profile;
  policy?: PolicyInput;
  /** The host whose entry under the policy's `sites` applies. */
  site?: string;
  /** Where the model's files come from, or `false` for rules alone. */
  model: ModelAssets | false;
}

export interface Guard {
  scan(input: ScanInput): Promise<Verdict>;
  /** The same, with the reason for everything that was merged, dropped or made public on the way. */
  explain(input: ScanInput): Promise<Verdict & { decisions: Decision[] }>;
  /** Guards both sides of an async text function, such as a call to a model. */
  wrap<Rest extends unknown[]>(call: TextFunction<Rest>, options?: WrapOptions): TextFunction<Rest>;
  /** Starts a conversation, or goes on with a saved one. Keep one for each chat. */
  conversation(saved?: SavedConversation): Conversation;
}

export async function createGuard({ profile, policy = {}, site, model }: GuardOptions): Promise<Guard> {
  const parsed = parsePolicy(profile === undefined ? policy : { ...parsePolicy(policy), profile });
  const loaded = model ? await loadModel(model) : "The model is switched off.";
  const scanner: Scanner = {
    scan: async (input, known, hidden) =>
      scan(validate(scanInputSchema, input, "The input"), loaded, parsed, site, { known, hidden }),
    hasModel: typeof loaded !== "string",
  };
  return {
    scan: (input) => scanner.scan(input),
    explain: async (input) => explain(validate(scanInputSchema, input, "The input"), loaded, parsed, site),
    wrap: (call, options) => wrap(scanner, call, options),
    conversation: (saved) => createConversation(scanner, saved),
  };
}
