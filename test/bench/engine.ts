// The engine beside the npm peers, in Node. Files named on the command line are timed after the built-in texts.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { chaperones } from "../eval/chaperone";
import { loadPeers } from "../eval/peers";
import type { System } from "../eval/types";
import { TEXTS } from "./real-texts";
import { percentile, prose, PROSE_LENGTH, shuffledProse, timed } from "./texts";

const SIZE = 100_000;
/** The rules are compiled over their first few runs, so the quick systems get more rounds. */
const ROUNDS = { slow: 3, quick: 9 };
if (PROSE_LENGTH < SIZE + 10_000)
  throw new Error("There is too little prose: repeated windows would come from the cache.");

const time = (system: System, text: string) => timed(() => system.scan(text, "pasted", "balanced"));
const peers = await loadPeers();

/** The median for each system. Every round has new guards, warmed on other text, so that nothing is cached. */
async function medians(text: string, rounds: number, systemsOf: () => System[]) {
  const times = new Map<string, number[]>();
  for (let round = 0; round < rounds; round++) {
    for (const system of systemsOf()) {
      for (const from of [0, 3000, 6000]) await time(system, prose(3000, SIZE + from));
      times.set(system.name, [...(times.get(system.name) ?? []), await time(system, text)]);
    }
  }
  return Object.fromEntries([...times].map(([name, all]) => [name, Math.round(percentile(all, 0.5))]));
}

const files = process.argv.slice(2).map((path) => [basename(path), readFileSync(path, "utf8").slice(0, SIZE)] as const);
const rows: Record<string, Record<string, number>> = {};
const isSlow = ({ name }: System) => name.startsWith("compromise");
for (const [name, text] of [...Object.entries(TEXTS), ...files]) {
  rows[name] = {
    ...(await medians(text, ROUNDS.quick, () => [
      chaperones().shipped,
      chaperones().rulesAlone,
      ...peers.filter((peer) => !isSlow(peer)),
    ])),
    ...(await medians(text, ROUNDS.slow, () => [chaperones().encoderAlone, ...peers.filter(isSlow)])),
  };
}
for (const [name, size] of Object.entries({ "Shuffled, 100 kB": SIZE, "Shuffled, 1 MB": 10 * SIZE }))
  rows[name] = {
    ...(await medians(shuffledProse(size), ROUNDS.slow, () => [chaperones().shipped])),
    ...(await medians(shuffledProse(size), ROUNDS.quick, () => [chaperones().rulesAlone])),
  };
console.log("Milliseconds");
console.table(rows);
