import { messageOf } from "../../engine/validate";
import type { AuditEntry, Managed } from "../../protocol/stored";
import { createQueue } from "../../engine/queue";
import type { StorageArea } from "../storage/area";
import type { Database } from "../storage/database";
import { logRecordOf, requestOf, type LogRecord } from "./otlp";

const BATCH = 200;
const GATHER_MS = 2000;
const FIRST_RETRY_MS = 2000;
const LAST_RETRY_MS = 5 * 60_000;
const LONGEST_WAIT_MS = 24 * 60 * 60_000;
const TIMEOUT_MS = 10_000;
/** The OTLP specification lets a client retry these, and no other status. */
const RETRYABLE = [429, 502, 503, 504];
const KEY = "export";
/** How many events are kept, of those that wait and those that the collector refused. Past that, the oldest go. */
const MOST = { outbox: 100_000, rejected: 1000 };
const DROPPED_KEY = "export-dropped";

interface Backoff {
  failures: number;
  notBefore: number;
  problem?: string;
}

/** Sends audit events to an organisation's collector. An event leaves the disk only once the collector has it. */
export interface Exporter {
  add(entry: AuditEntry): Promise<void>;
  flush(): Promise<void>;
  state(): Promise<{ waiting: number; rejected: number; problem?: string }>;
}

interface Surroundings {
  database: Database;
  /** Outlives a stopped worker. */
  memory: StorageArea;
  target(): Promise<Managed["export"]>;
  /** Arranges for `flush` to be called after so long. */
  wake(ms: number): void;
  version: string;
  most?: typeof MOST;
}

/** Within bounds: a wait of nothing, or one too long for a timer, would retry without pause. */
function retryAfter(response: Response | undefined): number | undefined {
  const header = response?.headers.get("retry-after");
  const ms = /^\d+$/.test(header ?? "") ? Number(header) * 1000 : Date.parse(header ?? "") - Date.now();
  return Number.isNaN(ms) ? undefined : Math.min(Math.max(1000, ms), LONGEST_WAIT_MS);
}

/** A collector that rejects some records need not say why. Their count is 64 bits wide, and so may be a string. */
function partialFailure(answer: unknown): string | undefined {
  const { partialSuccess } = (answer ?? {}) as {
    partialSuccess?: { errorMessage?: string; rejectedLogRecords?: string | number };
  };
  const count = Number(partialSuccess?.rejectedLogRecords);
  return partialSuccess?.errorMessage || (count > 0 ? `The collector rejected ${count} of the events.` : undefined);
}

export function createExporter(surroundings: Surroundings): Exporter {
  const { database, memory, version, most = MOST } = surroundings;
  const queue = createQueue();
  const backoff = async (): Promise<Backoff> =>
    ((await memory.get(KEY))[KEY] as Backoff | undefined) ?? { failures: 0, notBefore: 0 };

  /** Deletes the oldest events of a store that is over its limit, and says how many. */
  async function trim(store: keyof typeof MOST): Promise<number> {
    const db = await database();
    const over = (await db.count(store)) - most[store];
    if (over <= 0) return 0;
    await db.delete(store, IDBKeyRange.upperBound((await db.getAllKeys(store, null, over)).at(-1)));
    return over;
  }

  const dropped = async (): Promise<number> => Number((await memory.get(DROPPED_KEY))[DROPPED_KEY] ?? 0);

  /** Says whether there may be more to send at once. */
  async function sendBatch({ endpoint, headers, attributes }: NonNullable<Managed["export"]>): Promise<boolean> {
    const db = await database();
    const keys = await db.getAllKeys("outbox", null, BATCH);
    if (keys.length === 0) return false;
    const range = IDBKeyRange.upperBound(keys.at(-1));
    const records = (await db.getAll("outbox", range)) as LogRecord[];
    const outcome = await fetch(endpoint, {
      method: "POST",
      headers: { ...headers, "content-type": "application/json" },
      body: JSON.stringify(requestOf(records, version, attributes)),
      credentials: "omit",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    }).catch(messageOf);
    const response = typeof outcome === "string" ? undefined : outcome;
    let problem = typeof outcome === "string" ? outcome : outcome.ok ? undefined : `HTTP ${outcome.status}`;

    if (!response || RETRYABLE.includes(response.status)) {
      const { failures } = await backoff();
      const wait =
        retryAfter(response) ?? Math.min(LAST_RETRY_MS, FIRST_RETRY_MS * 2 ** failures) * (0.5 + Math.random() / 2);
      await memory.set({ [KEY]: { failures: failures + 1, notBefore: Date.now() + wait, problem } satisfies Backoff });
      surroundings.wake(wait);
      return false;
    }
    // A batch that was partly taken must not be sent again either.
    problem ??= partialFailure(await response.json().catch(() => undefined));
    const transaction = db.transaction(["outbox", "rejected"], "readwrite");
    const setAside = response.ok ? [] : records.map((record) => transaction.objectStore("rejected").add(record));
    await Promise.all([...setAside, transaction.objectStore("outbox").delete(range), transaction.done]);
    await trim("rejected");
    await memory.set({ [KEY]: { failures: 0, notBefore: 0, problem } satisfies Backoff });
    return true;
  }

  return {
    async add(entry) {
      if (!(await surroundings.target())) return;
      await (await database()).add("outbox", logRecordOf(entry, Date.now()));
      surroundings.wake(Math.max(GATHER_MS, (await backoff()).notBefore - Date.now()));
    },
    flush: () =>
      queue(async () => {
        await trim("rejected");
        const over = await trim("outbox");
        if (over) await memory.set({ [DROPPED_KEY]: (await dropped()) + over });
        const target = await surroundings.target();
        if (!target) return;
        const wait = (await backoff()).notBefore - Date.now();
        if (wait > 0) return surroundings.wake(wait);
        while (await sendBatch(target));
      }),
    async state() {
      const db = await database();
      const count = await dropped();
      const loss = count > 0 && `The queue was full, so the oldest ${count} of its events were dropped.`;
      return {
        waiting: await db.count("outbox"),
        rejected: await db.count("rejected"),
        problem: [(await backoff()).problem, loss].filter(Boolean).join(" ") || undefined,
      };
    },
  };
}
