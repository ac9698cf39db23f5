import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import type { Network } from "../../../src/files/platform";
import { shareOut } from "../../../src/files/pictures/share-out";

const ITEMS = Array.from({ length: 20 }, (_, item) => item);
const networkOf =
  (last: number): Network =>
  () =>
    sleep(2, { values: new Float32Array(), last });

/** For each item, the networks that finished it. */
async function readers(helpers: Promise<Network>[]) {
  const done = ITEMS.map((): number[] => []);
  const work = async (item: number, network: Network) => {
    done[item]!.push((await network(new Float32Array(), 0, 0)).last);
  };
  await shareOut(ITEMS, work, networkOf(0), helpers);
  return done.map(String);
}

test("every line is read once, by this thread or a helper", async () => {
  expect(new Set(await readers([Promise.resolve(networkOf(1))]))).toEqual(new Set(["0", "1"]));
});

test.each([
  ["never starts", () => new Promise<Network>(() => undefined)],
  ["cannot start", () => Promise.reject(new Error("no memory"))],
  ["fails at its work", () => Promise.resolve<Network>(() => sleep(80).then(() => Promise.reject(new Error("gone"))))],
])("no line is lost to a helper that %s", async (_, start) => {
  expect(new Set(await readers([start()]))).toEqual(new Set(["0"]));
});
