import { expect, onTestFinished, test, vi } from "vitest";
import { createExporter } from "../../../src/background/export/exporter";
import type { AuditEntry } from "../../../src/protocol/stored";
import { startCollector } from "../../collector";
import { memoryArea, profile } from "./storage";

const entry = (id: string): AuditEntry => ({
  version: 1,
  id,
  time: 1_700_000_000_000,
  site: "claude.ai",
  direction: "sent",
  findings: [{ rule: "pii.card", action: "block", outcome: "held", excerpt: "the invoice for •••••" }],
  review: { decision: "approved", reason: "my own card" },
});

async function exporting(configured = true) {
  const collector = await startCollector();
  onTestFinished(collector.down);
  const { database } = profile();
  const wake = vi.fn<(ms: number) => void>();
  const target = async () => (configured ? { endpoint: collector.endpoint } : undefined);
  const start = (most?: { outbox: number; rejected: number }) =>
    createExporter({ database, memory: memoryArea(), target, wake, version: "1.0.0", most });
  return { collector, start, wake };
}

test("events go in valid batches, in order, with no text from the message", async () => {
  const { collector, start } = await exporting();
  const exporter = start();
  for (let index = 0; index < 250; index++) await exporter.add({ ...entry(`e${index}`), site: `s${index}` });
  await exporter.flush();
  expect([collector.faults, collector.requests.length]).toEqual([[], 2]);
  expect(collector.events.map((event) => event["chaperone.site"])).toEqual(
    Array.from({ length: 250 }, (_, i) => `s${i}`),
  );
  expect(JSON.stringify(collector.requests)).not.toMatch(/invoice|•/);
});

test("a busy collector is left alone for as long as it asks, and gets the event after a restart", async () => {
  const { collector, start, wake } = await exporting();
  collector.answers.push({ status: 429, headers: { "retry-after": "120" } });
  const exporter = start();
  await exporter.add(entry("a"));
  await exporter.flush();
  expect(wake).toHaveBeenLastCalledWith(120_000);
  await exporter.flush();
  expect([collector.requests.length, await exporter.state()]).toEqual([
    1,
    { waiting: 1, rejected: 0, problem: "HTTP 429" },
  ]);
  await start().flush();
  expect(collector.events).toHaveLength(1);
});

test("a refused batch is set aside and reported, and later events still go", async () => {
  const { collector, start } = await exporting();
  collector.answers.push({ status: 400 });
  const exporter = start();
  await exporter.add(entry("a"));
  await exporter.flush();
  expect(await exporter.state()).toEqual({ waiting: 0, rejected: 1, problem: "HTTP 400" });
  await exporter.add(entry("b"));
  await exporter.flush();
  expect([collector.requests.length, collector.events.length]).toEqual([2, 1]);
});

test("with no collector named, nothing is kept for one", async () => {
  const exporter = (await exporting(false)).start();
  await exporter.add(entry("a"));
  expect(await exporter.state()).toMatchObject({ waiting: 0 });
});

test.each([
  ["0", 1000],
  ["99999999", 86_400_000],
])("Retry-After %s never makes it retry without pause", async (seconds, ms) => {
  const { collector, start, wake } = await exporting();
  collector.answers.push({ status: 503, headers: { "retry-after": seconds } });
  const exporter = start();
  await exporter.add(entry("a"));
  await exporter.flush();
  expect(wake).toHaveBeenLastCalledWith(ms);
});

test("events that a collector rejects without a word are reported, and not sent again", async () => {
  const { collector, start } = await exporting();
  collector.answers.push({ status: 200, body: { partialSuccess: { rejectedLogRecords: "1" } } });
  const exporter = start();
  await exporter.add(entry("a"));
  await exporter.flush();
  expect(await exporter.state()).toMatchObject({ waiting: 0, problem: "The collector rejected 1 of the events." });
});

test("a full queue loses its oldest events and says so, and only the latest refused ones are kept", async () => {
  const { collector, start } = await exporting();
  const exporter = start({ outbox: 3, rejected: 2 });
  const add = async () => {
    for (let index = 0; index < 5; index++) await exporter.add({ ...entry(`e${index}`), site: `s${index}` });
  };
  await add();
  await exporter.flush();
  expect(collector.events.map((event) => event["chaperone.site"])).toEqual(["s2", "s3", "s4"]);
  expect((await exporter.state()).problem).toBe("The queue was full, so the oldest 2 of its events were dropped.");
  collector.answers.push({ status: 400 });
  await add();
  await exporter.flush();
  expect(await exporter.state()).toMatchObject({ waiting: 0, rejected: 2 });
});
