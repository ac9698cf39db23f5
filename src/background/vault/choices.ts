import * as z from "zod/mini";
import { atLeast, isValue } from "../../engine/actions";
import { findRule } from "../../engine/catalogue";
import { maskValue } from "../../engine/mask";
import type { Finding } from "../../engine/types";
import { choiceSchema, type Choice, type Remembered } from "../../protocol/records";
import { createQueue, lazy } from "../queue";
import { readShelves, removeFromShelves, shelve, type Shelves } from "../storage/shelf";

const SCOPE = "choices";

const recordSchema = z.object({
  id: z.string(),
  rule: z.string(),
  value: z.string(),
  choice: choiceSchema,
  secret: z.boolean(),
});

/** The values that the person said to always hide or always keep. */
export interface Choices {
  remember(choices: { rule: string; value: string; choice: Choice }[]): Promise<void>;
  forget(id: string): Promise<void>;
  list(): Promise<Remembered[]>;
  /** The findings with those choices made. A choice never lifts a block. */
  apply(text: string, findings: Finding[]): Promise<Finding[]>;
}

const keyOf = (value: string, secret: boolean): string => (secret ? value : value.toLowerCase());

export function createChoices(shelves: Shelves): Choices {
  const queue = createQueue();
  const load = lazy(async () => {
    const records = await readShelves(shelves, SCOPE, recordSchema);
    return new Map(records.map((record) => [keyOf(record.value, record.secret), record]));
  });

  return {
    remember: (choices) =>
      queue(async () => {
        const known = await load();
        for (const { rule, value, choice } of choices) {
          const secret = findRule(rule)?.category === "secret";
          const key = keyOf(value, secret);
          const record = { id: known.get(key)?.id ?? crypto.randomUUID(), rule, value, choice, secret };
          await shelve(shelves, SCOPE, [record]);
          known.set(key, record);
        }
      }),
    forget: (id) =>
      queue(async () => {
        const known = await load();
        await removeFromShelves(shelves, SCOPE, [id]);
        for (const [key, record] of known) if (record.id === id) known.delete(key);
      }),
    list: async () =>
      [...(await load()).values()].map(({ id, rule, value, choice, secret }) => ({
        id,
        rule,
        choice,
        shown: secret ? maskValue(value, "secret") : value,
      })),
    async apply(text, findings) {
      const open = (finding: Finding): boolean => isValue(finding) && !atLeast(finding.action, "block");
      if (!findings.some(open)) return findings;
      const known = await load();
      return findings.map((finding) => {
        const key = keyOf(text.slice(finding.start, finding.end), finding.category === "secret");
        const choice = open(finding) ? known.get(key)?.choice : undefined;
        return choice ? { ...finding, action: choice === "hide" ? "redact" : "log" } : finding;
      });
    },
  };
}
