import { describe, expect, test, vi } from "vitest";
import { toAuditEntry } from "../../../src/background/audit/entry";
import { createAuditLog } from "../../../src/background/audit/log";
import { countsToday, statsOf } from "../../../src/background/audit/stats";
import { createReviewQueue } from "../../../src/background/audit/review-queue";
import { matchesIn } from "../rules/found";
import type { AuditEntry } from "../../../src/protocol/stored";
import { profile } from "./storage";

const NOON = new Date(2026, 0, 15, 12).getTime();
const DAY = 86_400_000;

const entry = (id: string, time: number, ...actions: AuditEntry["findings"][number]["action"][]): AuditEntry => ({
  version: 1,
  id,
  time,
  site: "claude.ai",
  direction: "sent",
  findings: actions.map((action) => ({
    rule: "pii.email",
    action,
    outcome: action === "redact" ? "hidden" : "held",
    excerpt: "",
  })),
});

test("today's counts leave out yesterday, and count a message once however often it is reported", async () => {
  const log = createAuditLog(profile().database, { now: () => NOON });
  for (const each of [
    entry("old", NOON - DAY, "block"),
    entry("clean", NOON),
    entry("a", NOON, "warn", "redact", "log"),
  ]) {
    await log.add(each);
  }
  await log.add(entry("a", NOON, "warn", "redact", "log"));
  expect(await countsToday(log, NOON)).toEqual({ checked: 2, redacted: 1, blocked: 0 });
});

test("the list is newest first, in pages, and keeps the newest entries when it is full", async () => {
  const log = createAuditLog(profile().database, { now: () => NOON, most: 3 });
  for (const [index, action] of (["warn", "warn", "log", "block"] as const).entries())
    await log.add(entry(`e${index}`, NOON + index, action));
  const ids = async (limit: number, logged: boolean) => {
    const { entries, more } = await log.list(logged ? { action: "any" } : {}, 0, limit);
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
  expect(await log.list({}, 0, 9)).toMatchObject({ entries: [{ id: "good" }], damaged: 1 });
});

test("an entry masks values that the page did not report", async () => {
  const findings = [{ rule: "pii.ip", action: "warn", outcome: "kept", start: 0, end: 11 } as const];
  const made = toAuditEntry(
    { id: "a", direction: "sent", text: "81.2.69.160 ana@example.org", findings },
    "claude.ai",
    NOON,
    await matchesIn("81.2.69.160 ana@example.org"),
  );
  expect(made.findings).toEqual([{ rule: "pii.ip", action: "warn", outcome: "kept", excerpt: "••••• a•••••" }]);
});

test("a full log makes no room by deleting what a newer release wrote", async () => {
  const { database } = profile();
  await (await database()).put("audit", { id: "newer", version: 2, time: NOON - DAY });
  const log = createAuditLog(database, { most: 2 });
  for (const [index, id] of ["a", "b", "c"].entries()) await log.add(entry(id, NOON + index, "warn"));
  expect(await (await database()).getAllKeys("audit")).toEqual(["b", "c", "newer"]);
});

test("pruning deletes what is older than the retention, but nothing that a newer release wrote", async () => {
  const { database } = profile();
  const log = createAuditLog(database, { now: () => NOON });
  await log.add(entry("old", NOON - 31 * DAY, "warn"));
  await log.add(entry("recent", NOON - 29 * DAY, "warn"));
  await (await database()).put("audit", { id: "newer", version: 2, time: NOON - 31 * DAY });
  await log.prune(30);
  expect(await (await database()).getAllKeys("audit")).toEqual(["newer", "recent"]);
});

describe("alerts", () => {
  const many = (count: number, make: (index: number) => Partial<AuditEntry>) =>
    Array.from({ length: count }, (_, index) => ({ ...entry(crypto.randomUUID(), NOON), ...make(index) }));
  const found = (action: "block" | "warn", rule = "pii.email") => [
    { rule, action, outcome: "held", excerpt: "" } as const,
  ];
  const blocks = (count: number) => many(20, (index) => (index < count ? { findings: found("block") } : {}));
  const injections = (count: number, gap: number) =>
    many(count, (index) => ({ time: NOON - index * gap, findings: found("warn", "injection.override") }));
  const replies = (count: number, daysAgo: number) =>
    many(count, () => ({ time: NOON - daysAgo * DAY, direction: "reply", findings: found("warn") }));

  test.each([
    ["10% blocked", blocks(2), 0, []],
    ["15% blocked", blocks(3), 0, [{ kind: "block-rate", figure: 15 }]],
    ["five injections in a minute", injections(5, 1000), 0, []],
    ["six in a minute", injections(6, 1000), 0, [{ kind: "injections", figure: 6 }]],
    ["six in two minutes", injections(6, 20_000), 0, []],
    ["flagged replies as usual", [...replies(6, 0), ...replies(21, 3)], 0, []],
    ["a rise in them", [...replies(6, 0), ...replies(7, 3)], 0, [{ kind: "replies", figure: 6 }]],
    ["a backlog", [], 3, [{ kind: "backlog", figure: 3 }]],
  ])("%s", async (_, entries, waiting, alerts) => {
    const log = createAuditLog(profile().database);
    for (const each of entries) await log.add(each);
    expect((await statsOf(log, 7, waiting, NOON)).alerts).toEqual(alerts);
  });
});

describe("a blocked message", () => {
  async function waiting(release: () => Promise<void>) {
    const { database, stores } = profile();
    const log = createAuditLog(database);
    const clock = { now: NOON };
    const queue = createReviewQueue(stores().session, log, release, () => clock.now);
    await log.add(entry("a", NOON, "block"));
    await queue.add({
      id: "a",
      site: "claude.ai",
      tabId: 1,
      frameId: 0,
      text: "as typed",
      rules: ["pii.email"],
      previews: { hidden: "as typed", asItIs: "as typed", asks: false },
    });
    return { queue, clock, decision: async () => (await log.get("a"))?.review?.decision };
  }

  test("is approved once, only with a reason, and for that text on that site", async () => {
    const release = vi.fn(async () => undefined);
    const { queue, decision } = await waiting(release);
    await expect(queue.decide("a", true, " ")).rejects.toThrow("reason");
    await queue.decide("a", true, "a test card");
    await expect(queue.decide("a", true, "again")).rejects.toThrow("no longer waiting");
    expect(release.mock.calls).toMatchObject([[{ text: "as typed", tabId: 1 }]]);
    expect(await decision()).toBe("approved");
    const asked = [
      queue.approvalOf("claude.ai", "as typed"),
      queue.approvalOf("claude.ai", "as typed!"),
      queue.approvalOf("poe.com", "as typed"),
    ];
    expect(await Promise.all(asked)).toMatchObject([{ id: "a", asItIs: false }, undefined, undefined]);
  });

  test("goes on waiting when its tab is gone, and expires after half an hour", async () => {
    const { queue, clock, decision } = await waiting(vi.fn());
    clock.now += 30 * 60_000 - 1;
    expect(await queue.list()).toHaveLength(1);
    clock.now += 1;
    expect([await queue.list(), await decision()]).toEqual([[], "expired"]);
  });
});

test("a message counts once, however many attempts, pastes and files it has", async () => {
  const log = createAuditLog(profile().database, { now: () => NOON });
  const parts = [entry("a", NOON, "block"), entry("b", NOON, "block"), entry("c", NOON, "redact"), entry("d", NOON)];
  for (const part of parts) await log.add({ ...part, message: "one" });
  await log.add({ ...entry("e", NOON, "redact"), message: "two" });
  expect(await countsToday(log, NOON)).toEqual({ checked: 2, blocked: 1, redacted: 2 });
  expect((await statsOf(log, 1, 0, NOON)).rules).toEqual([{ rule: "pii.email", count: 2 }]);
});
