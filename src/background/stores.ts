import { browser } from "wxt/browser";
import { createAuditLog, type AuditLog } from "./audit/log";
import { createLinkApprovals, type LinkApprovals } from "./link-approvals";
import { createRelay, type Relay } from "./relay";
import { createSettingsStore, type SettingsStore } from "./settings";
import { openDatabase } from "./storage/database";
import { sealedShelf } from "./storage/sealed-shelf";
import { sessionShelf } from "./storage/session-shelf";
import type { Shelves } from "./storage/shelf";
import { createChoices, type Choices } from "./vault/choices";
import { createVault, type Vault } from "./vault/vault";

export interface WindowStores {
  vault: Vault;
  choices: Choices;
  relay: Relay;
  approvals: LinkApprovals;
  log?: AuditLog;
}

export interface Stores {
  settings: SettingsStore;
  normal: Required<WindowStores>;
  /** For private windows, which write nothing to disk. */
  private: WindowStores;
}

export function openStores(): Stores {
  const database = openDatabase();
  const inSession = (name: string): Shelves["session"] => sessionShelf(browser.storage.session, name);
  const on = (shelves: Shelves): WindowStores => ({
    vault: createVault(shelves),
    choices: createChoices(shelves),
    relay: createRelay(shelves.session),
    approvals: createLinkApprovals(shelves.session),
  });
  return {
    settings: createSettingsStore(browser.storage.local),
    normal: { ...on({ lasting: sealedShelf(database), session: inSession("secrets") }), log: createAuditLog(database) },
    private: on({ lasting: inSession("private"), session: inSession("private-secrets") }),
  };
}
