// What a release has stored, every later one must open. A sample is never edited; a new format adds one.
import { openDB } from "idb";
import { expect, test } from "vitest";
import { memoryArea } from "../background/storage";
import { createAuditLog } from "../../../src/background/audit/log";
import { createSettingsStore } from "../../../src/background/settings/settings";
import { openDatabase } from "../../../src/background/storage/database";
import { sealedStore } from "../../../src/background/storage/sealed-store";
import { sessionStore } from "../../../src/background/storage/session-store";
import { createChoices } from "../../../src/background/vault/choices";
import { valuesIn } from "../../../src/background/vault/in-conversation";
import { createSentStore } from "../../../src/background/vault/sent";
import type { Tab } from "../../../src/background/messages/sender";
import { createVault } from "../../../src/background/vault/vault";
import later from "./version-1-with-conversations.json";
import sample from "./version-1.json";

const THEN = Date.UTC(2026, 11, 1, 12);

/** The database as version 1 laid it out, built without today's code. */
async function version1(stored: typeof sample | typeof later = sample) {
  const name = crypto.randomUUID();
  const db = await openDB(name, 1, {
    upgrade(old) {
      old.createObjectStore("keys");
      old.createObjectStore("sealed", { keyPath: ["scope", "id"] }).createIndex("scope", "scope");
      old.createObjectStore("audit", { keyPath: "id" }).createIndex("time", "time");
      old.createObjectStore("days", { keyPath: ["day", "site"] });
      for (const store of ["outbox", "rejected"]) old.createObjectStore(store, { autoIncrement: true });
    },
  });
  const key = Uint8Array.from({ length: 32 }, (_, index) => index);
  await db.put("keys", await crypto.subtle.importKey("raw", key, "AES-GCM", false, ["encrypt", "decrypt"]), "vault");
  const bytes = (base64: string) => Uint8Array.from(Buffer.from(base64, "base64"));
  for (const each of stored.sealed)
    await db.put("sealed", { ...each, iv: bytes(each.iv), data: bytes(each.data).buffer });
  for (const store of ["audit", "days"] as const) for (const each of stored[store]) await db.put(store, each);
  for (const each of "outbox" in stored ? stored.outbox : []) await db.add("outbox", each);
  db.close();
  return openDatabase(name);
}

test("version 1 settings open whole", async () => {
  const store = createSettingsStore(memoryArea(structuredClone(sample.local)));
  expect([await store.get(), await store.problem()]).toEqual([sample.local.settings, undefined]);
});

test("a version 1 vault gives its values and choices, and goes on numbering", async () => {
  const stores = { lasting: sealedStore(await version1()), session: sessionStore(memoryArea(), "secrets") };
  const vault = createVault(stores, () => THEN);
  expect(await vault.lookup("claude.ai", ["[EMAIL_1]", "[PERSON_1]"])).toEqual(["ana@example.org", "Zoë Łukasik"]);
  expect(await vault.issue("claude.ai", [{ rule: "pii.email", value: "bo@example.org" }], [])).toEqual(["[EMAIL_3]"]);
  const choices = await createChoices(stores).list();
  expect(choices.map(({ shown, choice, site }) => [shown, choice, site]).sort()).toEqual([
    ["81.2.69.160", "keep", "poe.com"],
    ["Tove", "keep", undefined],
  ]);
});

test("its values still show in their old conversations, also once they are sent again, but not in a shared one", async () => {
  const stores = { lasting: sealedStore(await version1()), session: sessionStore(memoryArea(), "secrets") };
  const tab = { site: "claude.ai", vault: createVault(stores, () => THEN), sent: createSentStore(stores.lasting) };
  const values = ["ana@example.org", "bo@example.org"].map((value) => ({ rule: "pii.email", value }));
  const issued = await tab.vault.issue("claude.ai", values, []);
  const shown = async (isShared: boolean) =>
    (await valuesIn(tab as Tab, { conversation: "old", isShared }, issued)).map(({ value }) => value);
  expect([await shown(false), await shown(true)]).toEqual([["ana@example.org"], []]);
});

test("a version 1 log opens whole", async () => {
  const log = createAuditLog(await version1());
  expect(await log.list({ action: "any" }, 0, 9)).toEqual({
    entries: sample.audit.toReversed(),
    more: false,
    damaged: 0,
  });
  expect((await log.since(0)).checked).toEqual(sample.days);
});

test("what the release that added conversations stored opens whole, and its counts go on", async () => {
  const store = createSettingsStore(memoryArea(structuredClone(later.local)));
  expect([await store.get(), await store.problem()]).toEqual([later.local.settings, undefined]);

  const database = await version1(later);
  const stores = { lasting: sealedStore(database), session: sessionStore(memoryArea(), "secrets") };
  const tab = { site: "claude.ai", vault: createVault(stores, () => THEN), sent: createSentStore(stores.lasting) };
  const shownIn = (conversation: string) =>
    valuesIn(tab as Tab, { conversation, isShared: false }, ["[EMAIL_1]", "[PERSON_1]", "[PRIVATE_1]"]);
  expect(await shownIn("5e1f7a90")).toMatchObject([
    { value: "ana@example.org" },
    { value: "Zoë Łukasik", spoken: { given: "Zoë" } },
    { value: "Bluefin" },
  ]);
  expect(await shownIn("another")).toEqual([]);
  expect(await createChoices(stores).lasting()).toEqual([
    { rule: "pii.email", value: "desk@example.org", choice: "keep" },
  ]);

  const log = createAuditLog(database);
  expect((await log.list({ action: "any" }, 0, 9)).entries).toEqual(later.audit);
  await log.add({
    version: 1,
    id: "b",
    time: later.audit[0]!.time,
    site: "claude.ai",
    direction: "sent",
    findings: [],
  });
  expect((await log.since(0)).checked).toEqual([{ ...later.days[0], count: 2 }]);
  expect(await (await database()).getAll("outbox")).toEqual(later.outbox);
});

test("a database from a newer release is left as it is", async () => {
  const name = crypto.randomUUID();
  const newer = await openDB(name, 99, { upgrade: (db) => void db.createObjectStore("future") });
  await expect(openDatabase(name)()).rejects.toThrow("newer Chaperone");
  expect([newer.version, [...newer.objectStoreNames]]).toEqual([99, ["future"]]);
});
