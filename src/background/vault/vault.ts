import * as z from "zod/mini";
import { findRule, labelOf } from "../../engine/catalogue";
import { maskValue } from "../../engine/mask";
import { withForm, type Spoken } from "../../engine/people/spoken";
import { nextNumber, placeholderFor } from "../../engine/placeholders";
import { vaultEntrySchema, type VaultEntry as Entry } from "../../protocol/stored";
import type { Vaulted } from "../../protocol/ui-messages";
import { createQueue } from "../../engine/queue";
import { readRecords, removeRecords, putRecords, type RecordStores } from "../storage/record-store";

export const RETENTION_MS = 30 * 24 * 60 * 60 * 1000;
const PREFIX = "vault:";
/** Where numbers start after an erase: an old chat must never show a new value for its placeholder. */
const FLOOR = "floor";
const MOST_TAKEN = 1000;

/** Outlives the entries, so that no number is given twice. */
const numberingSchema = z.object({
  id: z.literal("numbering"),
  last: z.record(z.string(), z.number()),
  /** Placeholders that the person wrote themselves. */
  taken: z.array(z.string()),
});
type Numbering = z.output<typeof numberingSchema>;

const unreadableSchema = z.object({ id: z.string() });

interface Book {
  entries: Map<string, Entry>;
  numbering: Numbering;
}

export interface Restorable {
  placeholder: string;
  value: string;
  secret: boolean;
  scoped?: boolean;
  spoken?: Spoken;
}

/** `written` is the shorter name that stands in the text, where `value` is the person's fullest one. */
type ToIssue = { rule: string; value: string; written?: string };

export interface Vault {
  /**
   * A placeholder for each value, in order. None is ever one of `taken`, unless it already stood for that value, nor one
   * of `foreign`, even then.
   */
  issue(site: string, values: ToIssue[], taken: string[], foreign?: string[]): Promise<string[]>;
  find(site: string, placeholders: string[]): Promise<Restorable[]>;
  lookup(site: string, placeholders: string[]): Promise<(string | null)[]>;
  /** Keeps the text of findings for the log, and gives an id for each that is not empty. It uses up no number. */
  keep(site: string, values: { rule: string; value: string }[]): Promise<(string | undefined)[]>;
  /** The values that have placeholders, masked, with the latest used first. */
  list(): Promise<Vaulted[]>;
  /** Deletes a value under all its ids, and gives what `restore` needs. */
  remove(site: string, id: string): Promise<Entry[]>;
  restore(site: string, entries: Entry[]): Promise<void>;
  erase(): Promise<void>;
  /** Deletes every site's values that have not been sent for the retention time. */
  sweep(): Promise<void>;
}

const hasPlaceholder = ({ id }: Entry): boolean => id.startsWith("[");
const numberOf = ({ id }: Entry): number => Number(/\d+/.exec(id));

export function createVault(stores: RecordStores, now: () => number = Date.now): Vault {
  const queue = createQueue();
  const books = new Map<string, Book>();
  const scopeOf = (site: string): string => PREFIX + site;

  async function sites(): Promise<string[]> {
    const scopes = [...(await stores.lasting.scopes()), ...(await stores.session.scopes())];
    return [...new Set(scopes.filter((scope) => scope.startsWith(PREFIX)).map((scope) => scope.slice(PREFIX.length)))];
  }

  async function read(site: string): Promise<Book> {
    const [floor] = await readRecords(stores, FLOOR, numberingSchema);
    const book: Book = { entries: new Map(), numbering: floor ?? { id: "numbering", last: {}, taken: [] } };
    const records = await readRecords(
      stores,
      scopeOf(site),
      z.union([vaultEntrySchema, numberingSchema, unreadableSchema]),
    );
    for (const record of records) {
      if ("value" in record) book.entries.set(record.id, record);
      else if ("last" in record) book.numbering = record;
    }
    // If the numbering itself is damaged, the ids in storage still say how far it had come.
    const { last } = book.numbering;
    for (const { id } of records) {
      const [, label, number] = /^\[(\w+)_(\d+)\]$/.exec(id) ?? [];
      if (label) last[label] = Math.max(last[label] ?? 0, Number(number));
    }
    return book;
  }

  async function open(site: string): Promise<Book> {
    const book = books.get(site) ?? (await read(site));
    books.set(site, book);
    const expired = [...book.entries.values()].filter(({ used }) => now() - used > RETENTION_MS).map(({ id }) => id);
    await removeRecords(stores, scopeOf(site), expired);
    for (const id of expired) book.entries.delete(id);
    return book;
  }

  async function issue(site: string, values: ToIssue[], typed: string[], foreign: string[]): Promise<string[]> {
    const book = await open(site);
    const last = { ...book.numbering.last };
    const taken = [...new Set([...book.numbering.taken, ...typed.filter((id) => !book.entries.has(id))])];
    const avoid = new Set([...taken, ...foreign, ...book.entries.keys()]);
    const usable = [...book.entries.values()].filter((entry) => hasPlaceholder(entry) && !foreign.includes(entry.id));
    // A value that has had to take a second number keeps its first wherever it can.
    const byValue = new Map(usable.sort((a, b) => numberOf(b) - numberOf(a)).map((entry) => [entry.value, entry]));

    const issued = values.map(({ rule, value, written = value }): Entry => {
      const label = labelOf(rule);
      const known = byValue.get(value);
      if (!known) last[label] = nextNumber(label, last[label] ?? 0, avoid);
      const id = known?.id ?? placeholderFor(label, last[label]!);
      const secret = findRule(rule)?.category === "secret" || known?.secret === true;
      const spoken = label === "PERSON" ? withForm(known?.spoken, value, written) : known?.spoken;
      const entry = { id, value, secret, used: now(), scoped: known ? known.scoped : true, ...(spoken && { spoken }) };
      byValue.set(value, entry);
      return entry;
    });

    // Memory follows storage, so that a failed write never leaves a number that a restart would give again.
    const numbering: Numbering = { id: "numbering", last, taken: taken.slice(-MOST_TAKEN) };
    const changed = [...new Map(issued.map((entry) => [entry.id, entry])).values()];
    await putRecords(stores, scopeOf(site), [numbering, ...changed]);
    const nowSecret = changed.filter(({ id, secret }) => secret && book.entries.get(id)?.secret === false);
    if (nowSecret.length)
      await stores.lasting.remove(
        scopeOf(site),
        nowSecret.map(({ id }) => id),
      );
    book.numbering = numbering;
    for (const entry of changed) book.entries.set(entry.id, entry);
    return issued.map(({ id }) => id);
  }

  return {
    issue: (site, values, taken, foreign = []) => queue(() => issue(site, values, taken, foreign)),
    find: (site, placeholders) =>
      queue(async () => {
        const { entries } = await open(site);
        const found = placeholders.flatMap((id) => entries.get(id) ?? []).filter(hasPlaceholder);
        return found.map(({ id, value, secret, scoped, spoken }) => ({
          placeholder: id,
          value,
          secret,
          scoped,
          spoken,
        }));
      }),
    lookup: (site, placeholders) =>
      queue(async () => {
        const { entries } = await open(site);
        return placeholders.map((id) => entries.get(id)?.value ?? null);
      }),
    keep: (site, values) =>
      queue(async () => {
        if (!values.some(({ value }) => value)) return [];
        const { entries } = await open(site);
        const byValue = new Map([...entries.values()].map((entry) => [entry.value, entry]));
        const added: Entry[] = [];
        for (const { rule, value } of values) {
          if (!value || byValue.has(value)) continue;
          // A passage may quote a credential, so it is kept as one.
          const secret = !["pii", "custom"].includes(findRule(rule)?.category ?? "");
          const entry = { id: crypto.randomUUID(), value, secret, used: now() };
          added.push(entry);
          byValue.set(value, entry);
        }
        await putRecords(stores, scopeOf(site), added);
        for (const entry of added) entries.set(entry.id, entry);
        return values.map(({ value }) => byValue.get(value)?.id);
      }),
    list: () =>
      queue(async () => {
        const all: Vaulted[][] = [];
        for (const site of await sites()) {
          const entries = [...(await open(site)).entries.values()].filter(hasPlaceholder);
          all.push(
            entries.map(({ id, value, secret, used }) => ({
              site,
              id,
              secret,
              used,
              shown: maskValue(value, secret ? "secret" : "pii"),
            })),
          );
        }
        return all.flat().sort((a, b) => b.used - a.used);
      }),
    remove: (site, id) =>
      queue(async () => {
        const { entries } = await open(site);
        const removed = [...entries.values()].filter(({ value }) => value === entries.get(id)?.value);
        const ids = removed.map((entry) => entry.id);
        await removeRecords(stores, scopeOf(site), ids);
        for (const each of ids) entries.delete(each);
        return removed;
      }),
    restore: (site, removed) =>
      queue(async () => {
        const { entries } = await open(site);
        await putRecords(stores, scopeOf(site), removed);
        for (const entry of removed) entries.set(entry.id, entry);
      }),
    erase: () =>
      queue(async () => {
        const last = { ...(await read("")).numbering.last };
        for (const site of await sites()) {
          for (const [label, number] of Object.entries((await open(site)).numbering.last))
            last[label] = Math.max(last[label] ?? 0, number);
        }
        const floor: Numbering = { id: "numbering", last, taken: [] };
        await putRecords(stores, FLOOR, [floor]);
        await Promise.all([stores.lasting.erase(PREFIX), stores.session.erase(PREFIX)]);
        books.clear();
      }),
    sweep: () =>
      queue(async () => {
        for (const site of await sites()) await open(site);
      }),
  };
}
