import * as z from "zod/mini";
import { knownOf, nothingHidden, type Hidden } from "./hiding";
import { restoreOutsideAddresses, type RestoreOptions } from "./placeholders";
import { spokenSchema } from "./schemas";
import { restoreStream } from "./stream";
import type { ScanInput, Verdict } from "./types";
import { validate } from "./validate";
import { wrap, type Scanner, type TextFunction, type WrapOptions } from "./wrap";

const savedSchema = z.array(
  z.extend(spokenSchema, { placeholder: z.string().check(z.regex(/^\[[A-Z_]+_\d+\]$/)), value: z.string() }),
);

/** A conversation's placeholders with their real values, as plain data. */
export type SavedConversation = z.output<typeof savedSchema>;

/** A guard with a memory: a value keeps its placeholder from call to call, and once hidden it is found again. */
export interface Conversation {
  scan(input: ScanInput): Promise<Verdict>;
  wrap<Rest extends unknown[]>(call: TextFunction<Rest>, options?: WrapOptions): TextFunction<Rest>;
  /** Puts the real values into a reply, but never into a web address. */
  restore(reply: string, options?: RestoreOptions): string;
  restoreStream(chunks: AsyncIterable<string> | Iterable<string>, options?: RestoreOptions): AsyncGenerator<string>;
  save(): SavedConversation;
}

export function hiddenOf(saved: unknown): Hidden {
  const hidden = nothingHidden();
  for (const { placeholder, value, ...spoken } of validate(savedSchema, saved, "The saved conversation")) {
    hidden.values.set(placeholder, value);
    hidden.spoken.set(placeholder, spoken);
  }
  return hidden;
}

export const savedOf = ({ values, spoken }: Hidden): SavedConversation =>
  Array.from(values, ([placeholder, value]) => ({ placeholder, value, ...spoken.get(placeholder) }));

export function createConversation(scanner: Scanner, saved: SavedConversation = []): Conversation {
  const hidden = hiddenOf(saved);
  const { values, spoken } = hidden;
  return {
    // What a reply holds of its own was never hidden from the assistant.
    scan: (input) => (input?.origin === "reply" ? scanner.scan(input) : scanner.scan(input, knownOf(values), hidden)),
    wrap: (call, options) => wrap(scanner, call, options, hidden),
    restore: (reply, options) => restoreOutsideAddresses(reply, values, { ...options, spoken }),
    restoreStream: (chunks, options) => restoreStream(chunks, values, { ...options, spoken }),
    save: () => savedOf(hidden),
  };
}
