import { expect, test } from "vitest";
import { createManagedStore, GRACE_MS } from "../../../src/background/settings/managed";
import { memoryArea } from "./storage";

const GOOD = { version: 1, policy: { groups: { financial: "block" } } };

/** Each `start` is a new worker on the same profile. */
function machine() {
  const local = memoryArea();
  const clock = { now: 0 };
  const start = (given: object) => createManagedStore({ get: async () => ({ ...given }) }, local, () => clock.now);
  return { start, clock };
}

test.each([
  [{ version: 1, policy: { groups: { financial: "allow" } } }, /policy\.groups\.financial/],
  [{ version: 1, policy: { rules: { "pii.cart": "block" } } }, /pii\.cart/],
  [{ ...GOOD, export: { endpoint: "http://collector.example" } }, /export\.endpoint.*https/],
  [{ version: 1 }, /no policy.*schema.*text/],
  [{ ...GOOD, version: 2 }, /version/],
])("%j is reported, and the last good policy stays", async (bad, problem) => {
  const { start } = machine();
  await start(GOOD).get();
  expect(await start(bad).get()).toEqual({ managed: GOOD, problem: expect.stringMatching(problem) });
});

test("a policy that is missing for a moment still binds, and a withdrawn one stops", async () => {
  const { start, clock } = machine();
  await start(GOOD).get();
  expect(await start({}).get()).toEqual({ managed: GOOD });
  await start(GOOD).get();
  clock.now += GRACE_MS;
  const store = start({});
  expect(await store.get()).toEqual({ managed: GOOD });
  clock.now += GRACE_MS;
  expect(await store.get()).toEqual({});
  expect((await start({ version: 1 }).get()).managed).toBeUndefined();
});
