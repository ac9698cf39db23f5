import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";

/** Longer than the gate takes to resume a send, so that a second one would have arrived. */
const QUIET_MS = 500;

/** The last expectation of each of the server's lists in this test. */
const expected = new Map<unknown[], { items: unknown[]; since: number }>();

/** Waits for one of the server's lists to hold exactly these. That nothing follows is checked once, as the test ends. */
export async function expectArrived(list: unknown[], items: unknown[]) {
  await expect.poll(() => list, { interval: 25 }).toEqual(items);
  expected.set(list, { items, since: Date.now() });
}

export async function expectNothingMore() {
  const lists = [...expected];
  expected.clear();
  for (const [list, { items, since }] of lists) {
    await sleep(Math.max(0, since + QUIET_MS - Date.now()));
    expect(list, "what had arrived when the test ended").toEqual(items);
  }
}
