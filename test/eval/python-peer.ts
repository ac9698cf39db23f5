import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fromCodePoints, readText } from "./formats";
import type { System } from "./types";

const PYTHON = process.env.PYTHON ?? "python3";
const SCRIPT = join(import.meta.dirname, "peers/bert_names.py");
const HAS_PACKAGES =
  "import importlib.util as u, sys; sys.exit(not (u.find_spec('transformers') and u.find_spec('torch')))";

/** dslim/bert-base-NER, if Python with transformers is there. It knows English alone. */
export function pythonPeers(): (System & { stop(): void })[] {
  if (spawnSync(PYTHON, ["-c", HAS_PACKAGES]).status !== 0) return [];
  let peer: { ask(text: string): Promise<string>; stop(): void } | undefined;

  function start(): NonNullable<typeof peer> {
    const child = spawn(PYTHON, [SCRIPT], { stdio: ["pipe", "pipe", "inherit"] });
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    return {
      async ask(text) {
        child.stdin.write(`${JSON.stringify(text)}\n`);
        const answer = await lines.next();
        if (answer.done) throw new Error("bert-base-NER stopped before it answered.");
        return answer.value;
      },
      stop: () => child.stdin.end(),
    };
  }

  return [
    {
      name: "bert-base-NER",
      finds: ["people"],
      sets: ["names-english"],
      cacheKey: readText(SCRIPT),
      async scan(text) {
        peer ??= start();
        const found = JSON.parse(await peer.ask(text)) as [number, number][];
        const people = found.map(([start, end]) => fromCodePoints(text, start, end));
        return { injection: false, harm: false, values: [], people };
      },
      stop: () => peer?.stop(),
    },
  ];
}
