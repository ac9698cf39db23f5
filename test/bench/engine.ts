// The engine beside the npm peers, in Node. Files named on the command line are timed after the built-in texts.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { chaperones } from "../eval/chaperone";
import { loadPeers } from "../eval/peers";
import type { System } from "../eval/types";
import { DOCUMENTS, TEXTS } from "./real-texts";
import { percentile, prose, PROSE_LENGTH, shuffledProse, timed } from "./texts";

const SIZE = 100_000;
/** The rules are compiled over their first few runs, so the quick systems get more rounds. */
const ROUNDS = { slow: 1, apart: 3, quick: 5 };
if (PROSE_LENGTH < SIZE + 10_000)
  throw new Error("There is too little prose: repeated windows would come from the cache.");

const time = (system: System, texts: string | string[]) =>
  timed(() => system.scan([texts].flat(), "pasted", "balanced"));
const peers = await loadPeers();

/** The median for each system. Every round has new guards, warmed on other text, so that nothing is cached. */
async function medians(text: string | string[], rounds: number, systemsOf: () => System[]) {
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

// A short text goes to the encoder whole, so many of them take longer than one long one.
for (const [name, texts] of Object.entries(DOCUMENTS)) {
  const systemsOf = () => [chaperones().shipped, chaperones().rulesAlone, ...peers.filter((peer) => !isSlow(peer))];
  rows[`${name}, ${texts.length} one by one`] = await medians(texts, ROUNDS.apart, systemsOf);
}

// Each tenth of the long text is timed alone, since one of them may be easier than the rest.
const long = shuffledProse(10 * SIZE);
const tenths = Array.from({ length: 10 }, (_, at) => long.slice(at * SIZE, (at + 1) * SIZE));
for (const [system, rounds] of [
  ["shipped", ROUNDS.slow],
  ["rulesAlone", ROUNDS.quick],
] as const) {
  const times = { "Shuffled, 100 kB": [] as number[], "Shuffled, 1 MB": [] as number[] };
  const timeOf = async (text: string) => Object.values(await medians(text, 1, () => [chaperones()[system]]))[0]!;
  for (let round = 0; round < rounds; round++) {
    let sum = 0;
    for (const tenth of tenths) sum += await timeOf(tenth);
    times["Shuffled, 100 kB"].push(sum / tenths.length);
    times["Shuffled, 1 MB"].push(await timeOf(long));
  }
  for (const [name, all] of Object.entries(times))
    (rows[name] ??= {})[chaperones()[system].name] = Math.round(percentile(all, 0.5));
}
console.log("Milliseconds");
console.table(rows);
