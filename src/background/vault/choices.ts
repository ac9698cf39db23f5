import * as z from "zod/mini";
import { isValue } from "../../engine/actions";
import { findRule } from "../../engine/catalogue";
import { maskValue, oneLine } from "../../engine/mask";
import type { Finding } from "../../engine/types";
import { choiceSchema, type Exception } from "../../protocol/records";
import type { Remembered } from "../../protocol/ui-messages";
import { createQueue, lazy } from "../../engine/queue";
import { readRecords, removeRecords, putRecords, type RecordStores } from "../storage/record-store";

const SCOPE = "choices";

const recordSchema = z.object({
  id: z.string(),
  rule: z.string(),
  value: z.string(),
  choice: choiceSchema,
  secret: z.boolean(),
  /** Makes it an exception: for this rule, on this site, and this exact text. */
  site: z.optional(z.string()),
});

/** The values that the person said to always hide or always keep, and the findings that they said are no problem. */
export interface Choices {
  remember(choices: Exception[]): Promise<void>;
  /** Gives what was forgotten. */
  forget(id: string): Promise<Exception[]>;
  erase(): Promise<unknown>;
  /** Those that are kept on disk, which is all but credentials. */
  lasting(): Promise<Exception[]>;
  /** Puts these in their place. */
  replace(choices: Exception[]): Promise<void>;
  list(): Promise<Remembered[]>;
  /** The findings with those made. Only an exception lifts a block or applies to a reply, and nothing lifts a lock. */
  apply(text: string, findings: Finding[], site: string, inReply: boolean): Promise<Finding[]>;
}

const keyOf = ({
  value,
  secret,
  rule,
  site,
}: {
  value: string;
  secret: boolean;
  rule: string;
  site?: string;
}): string => JSON.stringify(site === undefined ? [secret ? value : value.toLowerCase()] : [value, rule, site]);

const exceptionOf = ({ rule, value, choice, site }: Exception): Exception => ({ rule, value, choice, site });

export function createChoices(stores: RecordStores): Choices {
  const queue = createQueue();
  const load = lazy(
    async () => new Map((await readRecords(stores, SCOPE, recordSchema)).map((record) => [keyOf(record), record])),
  );

  const forget = (doomed: (record: z.output<typeof recordSchema>) => boolean): Promise<Exception[]> =>
    queue(async () => {
      const known = await load();
      const records = [...known].filter(([, record]) => doomed(record));
      await removeRecords(
        stores,
        SCOPE,
        records.map(([, { id }]) => id),
      );
      for (const [key] of records) known.delete(key);
      return records.map(([, record]) => exceptionOf(record));
    });

  const remember: Choices["remember"] = (choices) =>
    queue(async () => {
      const known = await load();
      for (const made of choices) {
        const unnamed = { ...made, secret: findRule(made.rule)?.category === "secret" };
        const record = { id: known.get(keyOf(unnamed))?.id ?? crypto.randomUUID(), ...unnamed };
        await putRecords(stores, SCOPE, [record]);
        known.set(keyOf(record), record);
      }
    });

  return {
    remember,
    forget: (id) => forget((record) => record.id === id),
    lasting: async () => [...(await load()).values()].filter(({ secret }) => !secret).map(exceptionOf),
    async replace(choices) {
      // In this order, a full disk loses none of the old ones.
      await remember(choices);
      const kept = new Set(choices.map((choice) => keyOf({ ...choice, secret: false })));
      await forget((record) => !record.secret && !kept.has(keyOf(record)));
    },
    erase: () => forget(() => true),
    list: async () =>
      [...(await load()).values()].map(({ value, secret, ...record }) => ({
        ...record,
        shown: secret ? maskValue(value, "secret") : oneLine(value),
      })),
    async apply(text, findings, site, inReply) {
      const known = findings.length ? await load() : undefined;
      if (!known?.size) return findings;
      return findings.map((finding) => {
        if (finding.locked) return finding;
        const found = {
          value: text.slice(finding.start, finding.end),
          secret: finding.category === "secret",
          rule: finding.rule,
        };
        const isOpen = !inReply && isValue(finding) && finding.action !== "block";
        const choice = (known.get(keyOf({ ...found, site })) ?? (isOpen ? known.get(keyOf(found)) : undefined))?.choice;
        return choice ? { ...finding, action: choice === "hide" ? "redact" : "log" } : finding;
      });
    },
  };
}
