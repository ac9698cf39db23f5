import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import type { Span } from "../../src/engine/types";
import { fromCodePoints, readText } from "./formats";
import type { System } from "./types";

const PYTHON = process.env.PYTHON ?? "python3";
const HAS_PACKAGES =
  "import importlib.util as u, sys; sys.exit(not (u.find_spec('transformers') and u.find_spec('torch')))";

/** A script that reads a list of texts, and prints the ranges that it finds in each. */
function peer(name: string, file: string, finds: "people" | "values", sets: string[]): System {
  const script = join(import.meta.dirname, "peers", file);
  return {
    name,
    finds: [finds],
    sets,
    cacheKey: readText(script),
    async scan(texts) {
      const output = execFileSync(PYTHON, [script], { input: JSON.stringify(texts), encoding: "utf8" });
      return (JSON.parse(output) as [number, number][][]).map((found, at) => {
        const spans: Span[] = found.map(([start, end]) => fromCodePoints(texts[at]!, start, end));
        return { injection: false, harm: false, values: [], [finds]: spans };
      });
    },
  };
}

/** The peers that need Python with transformers, if that is there. They are slow, so each reads only a few sets. */
export function pythonPeers(): System[] {
  if (spawnSync(PYTHON, ["-c", HAS_PACKAGES]).status !== 0) return [];
  return [
    peer("bert-base-NER", "bert_names.py", "people", ["names-english"]),
    peer("privacy-filter", "privacy_filter.py", "values", ["presidio", "full-names", "multidogo", "assistant-english"]),
  ];
}
