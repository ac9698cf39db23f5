import { describe, expect, test } from "vitest";
import { createChoices } from "../../../src/background/vault/choices";
import { createVault, RETENTION_MS } from "../../../src/background/vault/vault";
import type { Finding } from "../../../src/engine/types";
import { profile } from "./storage";

const email = (value: string) => ({ rule: "pii.email", value });
const password = (value: string) => ({ rule: "secret.password", value });

describe("the vault", () => {
  test("gives each value its own lasting number, per site, however many ask at once", async () => {
    const { stores } = profile();
    const vault = createVault(stores());
    const issued = await Promise.all(["a", "b", "a"].map((value) => vault.issue("one", [email(value)], [])));
    expect(issued.flat()).toEqual(["[EMAIL_1]", "[EMAIL_2]", "[EMAIL_1]"]);
    const woken = createVault(stores());
    expect(await woken.issue("one", [email("c"), email("b")], [])).toEqual(["[EMAIL_3]", "[EMAIL_2]"]);
    expect(await woken.lookup("one", ["[EMAIL_1]", "[EMAIL_9]"])).toEqual(["a", null]);
    expect(await woken.lookup("two", ["[EMAIL_1]"])).toEqual([null]);
  });

  test("keeps the shorter names that a person's placeholder stood for", async () => {
    const { stores } = profile();
    const values = ["Nora Vik", "Vik"].map((written) => ({ rule: "pii.name", value: "Nora Vik", written }));
    expect(await createVault(stores()).issue("one", values, [])).toEqual(["[PERSON_1]", "[PERSON_1]"]);
    expect(await createVault(stores()).find("one", ["[PERSON_1]"])).toMatchObject([{ spoken: { family: "Vik" } }]);
  });

  test("gives a value a second number where its first is someone else's, and keeps the first elsewhere", async () => {
    const vault = createVault(profile().stores());
    await vault.issue("one", [email("a")], []);
    expect(await vault.issue("one", [email("a"), email("b")], [], ["[EMAIL_1]", "[EMAIL_2]"])).toEqual([
      "[EMAIL_3]",
      "[EMAIL_4]",
    ]);
    expect(await vault.issue("one", [email("a")], [], ["[EMAIL_1]"])).toEqual(["[EMAIL_3]"]);
    expect(await vault.issue("one", [email("a")], [])).toEqual(["[EMAIL_1]"]);
  });

  test("never issues a placeholder that the person has used", async () => {
    const vault = createVault(profile().stores());
    await vault.issue("one", [], ["[EMAIL_1]"]);
    expect(await vault.issue("one", [email("a")], ["[EMAIL_2]"])).toEqual(["[EMAIL_3]"]);
  });

  test("stores values encrypted, under a key that cannot be exported", async () => {
    const { stores, database } = profile();
    await createVault(stores()).issue("one", [email("ana@example.org")], []);
    const db = await database();
    const records = await db.getAll("sealed");
    expect(records).toHaveLength(2);
    expect(JSON.stringify(records) + records.map(({ data }) => Buffer.from(data).toString("latin1"))).not.toContain(
      "ana@",
    );
    await expect(crypto.subtle.exportKey("raw", (await db.get("keys", "vault"))!)).rejects.toThrow(/not extractable/);
  });

  test("keeps credentials off the disk, and does not reuse their numbers", async () => {
    const { stores, quit } = profile();
    const vault = createVault(stores());
    await vault.issue("one", [email("both")], []);
    await vault.issue("one", [password("hunter"), password("both")], []);
    expect(await createVault(stores()).lookup("one", ["[PASSWORD_1]", "[EMAIL_1]"])).toEqual(["hunter", "both"]);
    quit();
    const next = createVault(stores());
    expect(await next.lookup("one", ["[PASSWORD_1]", "[EMAIL_1]"])).toEqual([null, null]);
    expect(await next.issue("one", [password("other")], [])).toEqual(["[PASSWORD_2]"]);
  });

  test("deletes a value 30 days after it was last sent, and does not reuse its number", async () => {
    const { stores, database } = profile();
    let now = 0;
    const vault = createVault(stores(), () => now);
    await vault.issue("one", [email("old"), email("used")], []);
    now = RETENTION_MS - 1;
    await vault.issue("one", [email("used")], []);
    now += 2;
    await vault.sweep();
    expect(await (await database()).getKey("sealed", ["vault:one", "[EMAIL_1]"])).toBeUndefined();
    expect(await vault.issue("one", [email("old"), email("used")], [])).toEqual(["[EMAIL_3]", "[EMAIL_2]"]);
  });

  test("loses only the record that is damaged", async () => {
    const { stores, database } = profile();
    await createVault(stores()).issue("one", [email("a"), email("b")], []);
    const db = await database();
    await db.put("sealed", { ...(await db.get("sealed", ["vault:one", "[EMAIL_1]"]))!, data: new ArrayBuffer(40) });
    expect(await createVault(stores()).lookup("one", ["[EMAIL_1]", "[EMAIL_2]"])).toEqual([null, "b"]);
  });

  test("gives no number again when the numbering and the last value are damaged", async () => {
    const { stores, database } = profile();
    await createVault(stores()).issue("one", [email("a"), email("b")], []);
    const db = await database();
    for (const id of ["numbering", "[EMAIL_2]"])
      await db.put("sealed", { ...(await db.get("sealed", ["vault:one", id]))!, data: new ArrayBuffer(40) });
    expect(await createVault(stores()).issue("one", [email("c")], [])).toEqual(["[EMAIL_3]"]);
  });

  test("writes over nothing that a newer release stored", async () => {
    const { stores, database } = profile();
    await createVault(stores()).issue("one", [email("a")], []);
    const db = await database();
    for (const record of await db.getAll("sealed")) await db.put("sealed", { ...record, version: 2 as 1 });
    const before = await db.getAll("sealed");
    await expect(createVault(stores()).issue("one", [email("b")], [])).rejects.toThrow("newer Chaperone");
    expect(await db.getAll("sealed")).toEqual(before);
  });

  test("issues nothing that it could not store", async () => {
    const stores = profile().stores();
    const vault = createVault({
      ...stores,
      lasting: { ...stores.lasting, put: () => Promise.reject(new Error("full")) },
    });
    await expect(vault.issue("one", [email("a")], [])).rejects.toThrow("full");
    expect(await vault.lookup("one", ["[EMAIL_1]"])).toEqual([null]);
  });
});

describe("remembered choices", () => {
  const finding = (action: Finding["action"]): Finding => ({
    rule: "pii.name",
    category: "pii",
    start: 0,
    end: 4,
    score: 1,
    action,
  });

  test("change that value's action, survive a restart, and never lift a block", async () => {
    const { stores } = profile();
    await createChoices(stores()).remember([
      { rule: "pii.name", value: "Tove", choice: "keep" },
      { rule: "pii.name", value: "Arne", choice: "hide" },
    ]);
    const choices = createChoices(stores());
    const action = async (text: string, given: Finding["action"]) =>
      (await choices.apply(text, [finding(given)], "one", false))[0]?.action;
    expect([await action("tove", "warn"), await action("Arne", "warn"), await action("Liv!", "warn")]).toEqual([
      "log",
      "redact",
      "warn",
    ]);
    expect(await action("Tove", "block")).toBe("block");
  });

  test("an exception lifts a block for its exact text and site, and never a locked one", async () => {
    const choices = createChoices(profile().stores());
    await choices.remember([{ rule: "pii.name", value: "Tove", choice: "keep", site: "one" }]);
    const action = async (text: string, site: string, locked?: true) =>
      (await choices.apply(text, [{ ...finding("block"), locked }], site, false))[0]?.action;
    expect(await action("Tove", "one")).toBe("log");
    expect([await action("tove", "one"), await action("Tove", "two"), await action("Tove", "one", true)]).toEqual([
      "block",
      "block",
      "block",
    ]);
  });

  test("list a credential masked, and drop it when the browser exits", async () => {
    const { stores, quit } = profile();
    const choices = createChoices(stores());
    await choices.remember([{ ...password("hunter"), choice: "keep" }]);
    expect(await choices.list()).toMatchObject([{ shown: "•••••" }]);
    quit();
    expect(await createChoices(stores()).list()).toEqual([]);
  });
});
