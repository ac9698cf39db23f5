import { auditEntrySchema, type AuditEntry } from "../../protocol/stored";
import type { Filter } from "../../protocol/ui-messages";
import { dayOf, midnightBefore } from "./days";
import { lazy } from "../../engine/queue";
import type { Database } from "../storage/database";
import { isNewer } from "../storage/versions";
import { narrowing } from "./filter";

const MOST_ENTRIES = 50_000;
/** How far a page is looked for one entry at a time, before the whole log is read at once. */
const NEAR = 500;
/** How many messages can be under way on one site, in as many tabs, and each still be counted once. */
const LATEST = 20;

export interface Page {
  entries: AuditEntry[];
  more: boolean;
  damaged: number;
}

export interface AuditLog {
  /** Counts its message, once, and keeps it if it has findings. It takes the place of an entry with the same id. */
  add(entry: AuditEntry): Promise<void>;
  get(id: string): Promise<AuditEntry | undefined>;
  review(id: string, review: NonNullable<AuditEntry["review"]>): Promise<void>;
  /** Newest first, each with the findings that the filter lets through. */
  list(filter: Filter, offset: number, limit: number): Promise<Page>;
  /** The entries from a local midnight on, and the count of messages for each day and site. */
  since(time: number): Promise<{ entries: AuditEntry[]; checked: { day: string; site: string; count: number }[] }>;
  remove(id: string): Promise<void>;
  /** Puts removed entries back. They are neither counted nor exported again. */
  restore(entries: AuditEntry[]): Promise<void>;
  /** Deletes what is older than so many days. */
  prune(days: number): Promise<void>;
  erase(): Promise<void>;
}

interface Options {
  /** Hears of each entry with findings, and of each review of one. */
  onChange?: (entry: AuditEntry) => Promise<void>;
  now?: () => number;
  most?: number;
}

const parse = (record: unknown): AuditEntry | undefined => auditEntrySchema.safeParse(record).data;

/** The ids of those that this release may delete. */
const ours = (records: unknown[]): string[] =>
  records.filter((record) => !isNewer(record)).map((record) => (record as { id: string }).id);

export function createAuditLog(
  database: Database,
  { onChange, now = Date.now, most = MOST_ENTRIES }: Options = {},
): AuditLog {
  /** The whole log, oldest first, once someone has searched it. It goes when the worker does. */
  let whole: { entries: Map<string, AuditEntry>; damaged: number } | undefined;
  // Counting is slow in Chrome, so it is done once.
  const size = lazy(async () => ({ count: await (await database()).count("audit") }));

  async function readWhole(): Promise<NonNullable<typeof whole>> {
    const records = await (await database()).getAll("audit");
    const entries = records.flatMap((record) => parse(record) ?? []).sort((a, b) => a.time - b.time);
    return { entries: new Map(entries.map((entry) => [entry.id, entry])), damaged: records.length - entries.length };
  }

  async function newest(): Promise<{ records: unknown[]; isAll: boolean }> {
    const index = (await database()).transaction("audit").store.index("time");
    const edge = await (await index.openKeyCursor(null, "prev"))?.advance(NEAR);
    return { records: await index.getAll(edge && IDBKeyRange.lowerBound(edge.key)), isAll: !edge };
  }

  async function removeAll(ids: string[]): Promise<void> {
    const { store, done } = (await database()).transaction("audit", "readwrite");
    await Promise.all([...ids.map((id) => store.delete(id)), done]);
    for (const id of ids) whole?.entries.delete(id);
  }

  async function since(time: number): ReturnType<AuditLog["since"]> {
    const db = await database();
    const days = IDBKeyRange.lowerBound([dayOf(time)]);
    const entries = whole
      ? [...whole.entries.values()].filter((entry) => entry.time >= time)
      : (await db.getAllFromIndex("audit", "time", IDBKeyRange.lowerBound(time))).flatMap(
          (record) => parse(record) ?? [],
        );
    const counts = await db.getAll("days", days);
    return { entries, checked: counts.map(({ day, site, count }) => ({ day, site, count })) };
  }

  const get: AuditLog["get"] = async (id) => parse(await (await database()).get("audit", id));

  return {
    get,
    since,
    async add(added) {
      // An approved message is reported again as it goes, and keeps its approval.
      const { review, message = added.message } = (await get(added.id)) ?? {};
      const entry = { ...added, ...(review && { review }), ...(message && { message }) };
      const db = await database();
      const known = await size();
      const transaction = db.transaction(["audit", "days"], "readwrite");
      const audit = transaction.objectStore("audit");
      const days = transaction.objectStore("days");
      const write = async (): Promise<boolean> => {
        const isNew = (await audit.getKey(entry.id)) === undefined;
        const day = dayOf(entry.time);
        const { site } = entry;
        const { count = 0, latest = [] } = (await days.get([day, site])) ?? {};
        const name = message ?? entry.id;
        if (isNew && entry.direction === "sent" && !latest.includes(name))
          await days.put({ day, site, count: count + 1, latest: [...latest, name].slice(-LATEST) });
        if (entry.findings.length) await audit.put(entry);
        return isNew;
      };
      const [isNew] = await Promise.all([write(), transaction.done]);
      if (entry.findings.length === 0) return;
      whole?.entries.delete(entry.id);
      whole?.entries.set(entry.id, entry);
      if (isNew) known.count++;
      if (isNew && known.count > most) known.count = await db.count("audit");
      if (isNew && known.count > most) {
        // A hundredth more than is needed, so that this is rare.
        const oldest = ours(
          await db.getAllFromIndex("audit", "time", null, known.count - most + Math.floor(most / 100)),
        );
        await removeAll(oldest);
        known.count -= oldest.length;
      }
      await onChange?.(added);
    },

    async review(id, review) {
      const entry = await get(id);
      if (!entry) return;
      await (await database()).put("audit", { ...entry, review });
      whole?.entries.set(id, { ...entry, review });
      await onChange?.({ ...entry, review });
    },

    async list(filter, offset, limit) {
      const narrow = narrowing(filter);
      const pageOf = (all: AuditEntry[], damaged: number): Page => {
        const found: AuditEntry[] = [];
        for (let index = all.length - 1; index >= 0 && found.length <= offset + limit; index--) {
          const entry = narrow(all[index]!);
          if (entry) found.push(entry);
        }
        return { entries: found.slice(offset, offset + limit), more: found.length > offset + limit, damaged };
      };
      if (!whole) {
        const { records, isAll } = await newest();
        const entries = records.flatMap((record) => parse(record) ?? []);
        const page = pageOf(entries, records.length - entries.length);
        if (isAll || page.more) return page;
      }
      whole ??= await readWhole();
      return pageOf([...whole.entries.values()], whole.damaged);
    },

    remove: (id) => removeAll([id]),

    async restore(entries) {
      for (const entry of entries) await (await database()).put("audit", entry);
      whole = undefined;
    },

    async prune(days) {
      const db = await database();
      const from = midnightBefore(now(), days);
      const old = await db.getAllFromIndex("audit", "time", IDBKeyRange.upperBound(from, true));
      await removeAll(ours(old));
      await db.delete("days", IDBKeyRange.upperBound([dayOf(from)], true));
    },

    async erase() {
      const db = await database();
      await Promise.all([db.clear("audit"), db.clear("days")]);
      whole = undefined;
    },
  };
}
