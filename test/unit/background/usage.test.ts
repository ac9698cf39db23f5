import { expect, test } from "vitest";
import { createUsage } from "../../../src/background/limits/usage";
import { parsePolicy } from "../../../src/engine/policy/parse";
import type { PolicyInput } from "../../../src/engine/policy/schema";
import { memoryArea } from "./storage";

const EVENING = new Date(2026, 0, 15, 23).getTime();

function under(given: PolicyInput) {
  const area = memoryArea();
  const clock = { now: EVENING };
  const policy = parsePolicy(given);
  const start = () => {
    const usage = createUsage(area, () => clock.now);
    const send = (site: string, tokens = 1, id: string = crypto.randomUUID()) =>
      usage.take(id, policy, site, { characters: 4 * tokens, tokens }, () => true);
    return { usage, send };
  };
  return { start, clock };
}

test("tabs that send at once share one window, which outlives the worker and says when it opens", async () => {
  const { start, clock } = under({ limits: { rate: { messages: 2, minutes: 10 } } });
  const { send } = start();
  expect((await Promise.all(["a", "b", "c"].map((site) => send(site)))).filter(Boolean)).toHaveLength(1);
  clock.now += 599_999;
  expect(await start().send("a")).toMatchObject({ kind: "messages", renews: EVENING + 600_000 });
  clock.now += 1;
  expect(await start().send("a")).toBeUndefined();
});

test("a site's own limit leaves the others alone, and a message that did not go is not counted", async () => {
  const { usage, send } = under({
    sites: { "poe.com": { limits: { rate: { messages: 1, minutes: 5 }, characters: 40 } } },
  }).start();
  expect(await send("poe.com", 11)).toMatchObject({ kind: "characters", needs: 44 });
  await send("poe.com", 10, "cancelled");
  await usage.refund("cancelled");
  expect([await send("poe.com"), await send("claude.ai", 99), await send("poe.com")]).toMatchObject([
    undefined,
    undefined,
    { local: true },
  ]);
});

test("the budget counts a growing reply once, at its own price, and renews at midnight", async () => {
  const { start, clock } = under({ limits: { dailyCost: 1, prices: { sent: 1000, received: 4000 } } });
  const { usage, send } = start();
  await send("a", 100);
  for (const tokens of [50, 200]) await usage.receive("reply", "a", tokens);
  expect(await send("a", 101)).toMatchObject({ kind: "cost", left: expect.closeTo(0.1) });
  clock.now += 3_600_000;
  expect(await send("a", 101)).toBeUndefined();
});
