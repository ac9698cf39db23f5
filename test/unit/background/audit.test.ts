import { expect, test } from "vitest";
import { toAuditEntry } from "../../../src/background/audit/entry";
import { createAuditLog } from "../../../src/background/audit/log";
import { detect } from "../../../src/engine/detect";
import type { AuditEntry } from "../../../src/protocol/records";
import { profile } from "./storage";

const NOON = new Date(2026, 0, 15, 12).getTime();
const DAY = 86_400_000;

const entry = (id: string, time: number, ...actions: AuditEntry["findings"][number]["action"][]): AuditEntry => ({
  version: 1,
  id,
  time,
  site: "claude.ai",
  direction: "sent",
  findings: actions.map((action) => ({ rule: "pii.email", action, outcome: "held", excerpt: "" })),
});

test("today's counts leave out yesterday, and count a message once however often it is reported", async () => {
  const log = createAuditLog(profile().database, () => NOON);
  for (const each of [
    entry("old", NOON - DAY, "block"),
    entry("clean", NOON),
    entry("a", NOON, "warn", "redact", "log"),
  ]) {
    await log.add(each);
  }
  await log.add(entry("a", NOON, "warn", "redact", "log"));
  expect(await log.today()).toEqual({ checked: 2, redact: 1, warn: 1, block: 0 });
});

test("the list is newest first, in pages, and keeps the newest entries when it is full", async () => {
  const log = createAuditLog(profile().database, () => NOON, 3);
  for (const [index, action] of (["warn", "warn", "log", "block"] as const).entries())
    await log.add(entry(`e${index}`, NOON + index, action));
  const ids = async (limit: number, logged: boolean) => {
    const { entries, more } = await log.list(limit, logged);
    return [...entries.map(({ id }) => id), more];
  };
  expect(await ids(9, true)).toEqual(["e3", "e2", "e1", false]);
  expect(await ids(9, false)).toEqual(["e3", "e1", false]);
  expect(await ids(1, false)).toEqual(["e3", true]);
});

test("a damaged entry is counted and passed over", async () => {
  const { database } = profile();
  const log = createAuditLog(database);
  await log.add(entry("good", NOON, "warn"));
  await (await database()).put("audit", { id: "bad", time: NOON });
  expect(await log.list(9, true)).toMatchObject({ entries: [{ id: "good" }], damaged: 1 });
});

test("an entry masks values that the page did not report", async () => {
  const findings = [{ rule: "pii.ip", action: "warn", outcome: "kept", start: 0, end: 11 } as const];
  const made = toAuditEntry(
    { id: "a", direction: "sent", text: "81.2.69.160 ana@example.org", findings },
    "claude.ai",
    NOON,
    await detect("81.2.69.160 ana@example.org"),
  );
  expect(made.findings).toEqual([{ rule: "pii.ip", action: "warn", outcome: "kept", excerpt: "••••• a•••••" }]);
});
