// The engine beside the npm peers, in Node.
import { encoderAlone, rulesAlone, shipped } from "../eval/chaperone";
import { loadPeers } from "../eval/peers";
import type { System } from "../eval/types";
import { prose, PROSE_LENGTH, timed } from "./texts";

const SIZE = 100_000;
if (PROSE_LENGTH < SIZE + 10_000)
  throw new Error("There is too little prose: repeated windows would come from the cache.");

const time = (system: System, text: string) => timed(() => system.scan(text, "pasted", "balanced"));
const rows: Record<string, object> = {};
for (const system of [shipped, encoderAlone, rulesAlone, ...(await loadPeers())]) {
  for (const from of [0, 3000, 6000]) await time(system, prose(3000, SIZE + from));
  const ms = await time(system, prose(SIZE));
  rows[system.name] = { "ms for 100 kB": Math.round(ms), "kB/s": Math.round(SIZE / ms) };
}
console.table(rows);

const [small, large] = [await time(rulesAlone, prose(SIZE)), await time(rulesAlone, prose(10 * SIZE))];
console.log(`Rules alone, 1 MB against 100 kB: ${(large / small).toFixed(1)} times the time`);
