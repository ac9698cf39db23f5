import { auditEntrySchema, type AuditEntry, type Counts } from "../../protocol/records";
import type { Database } from "../storage/database";

export const MOST_ENTRIES = 50_000;

export interface AuditLog {
  /** Counts the message, and keeps it if it has findings. */
  add(entry: AuditEntry): Promise<void>;
  /** Newest first. `logged` includes findings that were only recorded. */
  list(limit: number, logged: boolean): Promise<{ entries: AuditEntry[]; more: boolean; damaged: number }>;
  today(): Promise<Counts>;
  clear(): Promise<void>;
}

function dayOf(time: number): string {
  const date = new Date(time);
  return [date.getFullYear(), date.getMonth() + 1, date.getDate()].map((n) => String(n).padStart(2, "0")).join("-");
}

export function createAuditLog(database: Database, now: () => number = Date.now, most = MOST_ENTRIES): AuditLog {
  return {
    async add(entry) {
      const transaction = (await database()).transaction(["audit", "days"], "readwrite");
      const [audit, days] = [transaction.objectStore("audit"), transaction.objectStore("days")];
      const write = async (): Promise<void> => {
        if (entry.direction === "sent" && (await audit.getKey(entry.id)) === undefined) {
          const day = dayOf(entry.time);
          await days.put(((await days.get(day)) ?? 0) + 1, day);
        }
        if (entry.findings.length === 0) return;
        await audit.put(entry);
        const excess = (await audit.count()) - most;
        if (excess > 0) for (const id of await audit.index("time").getAllKeys(null, excess)) await audit.delete(id);
      };
      await Promise.all([write(), transaction.done]);
    },

    async list(limit, logged) {
      const entries: AuditEntry[] = [];
      let damaged = 0;
      const index = (await database()).transaction("audit").store.index("time");
      for (let cursor = await index.openCursor(null, "prev"); cursor; cursor = await cursor.continue()) {
        const entry = auditEntrySchema.safeParse(cursor.value).data;
        if (!entry) damaged++;
        const findings = entry?.findings.filter(({ action }) => logged || action !== "log");
        if (!entry || !findings?.length) continue;
        if (entries.length === limit) return { entries, more: true, damaged };
        entries.push({ ...entry, findings });
      }
      return { entries, more: false, damaged };
    },

    async today() {
      const db = await database();
      const midnight = new Date(now()).setHours(0, 0, 0, 0);
      const counts: Counts = { checked: (await db.get("days", dayOf(midnight))) ?? 0, redact: 0, warn: 0, block: 0 };
      for (const record of await db.getAllFromIndex("audit", "time", IDBKeyRange.lowerBound(midnight))) {
        for (const { action } of auditEntrySchema.safeParse(record).data?.findings ?? []) {
          if (action !== "log") counts[action]++;
        }
      }
      return counts;
    },

    async clear() {
      const db = await database();
      await Promise.all([db.clear("audit"), db.clear("days")]);
    },
  };
}
