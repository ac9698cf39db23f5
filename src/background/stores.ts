import { browser } from "wxt/browser";
import { createAuditLog, type AuditLog } from "./audit/log";
import { createExporter, type Exporter } from "./export/exporter";
import { createManagedStore, type ManagedStore } from "./settings/managed";
import { createPrivateSession } from "./storage/private-session";
import { createRelay, type Relay } from "./checking/relay";
import { createReviewQueue, type ReviewQueue } from "./audit/review-queue";
import { createSettingsStore, type SettingsStore } from "./settings/settings";
import { createGrants, type Grants } from "./sites/grants";
import type { StorageArea } from "./storage/area";
import { openDatabase } from "./storage/database";
import { sealedStore } from "./storage/sealed-store";
import { sessionStore } from "./storage/session-store";
import type { RecordStore, RecordStores } from "./storage/record-store";
import { createUsage, type Usage } from "./limits/usage";
import { createChoices, type Choices } from "./vault/choices";
import { createSentStore, type SentStore } from "./vault/sent";
import { createVault, type Vault } from "./vault/vault";

export const EXPORT_ALARM = "export";
/** Browsers do not ring an alarm sooner. */
const SOONEST_ALARM_MS = 30_000;

export interface WindowStores {
  vault: Vault;
  sent: SentStore;
  choices: Choices;
  relay: Relay;
  usage: Usage;
  /** Lasts until the browser closes. */
  memory: RecordStore;
  log?: AuditLog;
  reviews?: ReviewQueue;
}

export interface Stores {
  settings: SettingsStore;
  managed: ManagedStore;
  grants: Grants;
  exporter: Exporter;
  /** Erases what the last private session left, if that has ended. */
  followPrivateSession: () => Promise<void>;
  normal: Required<WindowStores>;
  /** For private windows, which write nothing to disk. */
  private: WindowStores;
}

/** Erases all that a kind of window has stored, but for the counts that limits rest on. */
export async function eraseWindows({ vault, sent, choices, relay, memory }: WindowStores): Promise<void> {
  await Promise.all([vault.erase(), sent.sweep(() => false), choices.erase(), relay.erase()]);
  await memory.erase();
}

async function privateWindows(): Promise<number[]> {
  const windows = await browser.windows.getAll();
  return windows.flatMap(({ id, incognito }) => (incognito && id !== undefined ? [id] : []));
}

export function openStores(): Stores {
  const { local, session } = browser.storage;
  const database = openDatabase();
  const managed = createManagedStore(browser.storage.managed, local);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const exporter = createExporter({
    database,
    memory: session,
    version: browser.runtime.getManifest().version,
    target: async () => (await managed.get()).managed?.export,
    wake(ms) {
      // The timer is exact, and the alarm outlives the worker.
      timer ??= setTimeout(() => {
        timer = undefined;
        void exporter.flush();
      }, ms + 10);
      void browser.alarms.create(EXPORT_ALARM, { when: Date.now() + Math.max(ms, SOONEST_ALARM_MS) });
    },
  });
  const on = (stores: RecordStores, counts: StorageArea): WindowStores => ({
    vault: createVault(stores),
    sent: createSentStore(stores.lasting),
    choices: createChoices(stores),
    relay: createRelay(stores.session),
    usage: createUsage(counts),
    memory: stores.session,
  });
  const normal = on({ lasting: sealedStore(database), session: sessionStore(session, "secrets") }, local);
  const secluded = on(
    { lasting: sessionStore(session, "private"), session: sessionStore(session, "private-secrets") },
    session,
  );
  const log = createAuditLog(database, { onChange: (entry) => exporter.add(entry) });
  return {
    settings: createSettingsStore(local),
    managed,
    grants: createGrants(local),
    exporter,
    followPrivateSession: createPrivateSession(session, privateWindows, () => eraseWindows(secluded)),
    normal: { ...normal, log, reviews: createReviewQueue(normal.memory, log) },
    private: secluded,
  };
}
