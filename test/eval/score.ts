import { createHash } from "node:crypto";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Profile } from "../../src/engine/policy/profiles";
import type { Origin } from "../../src/engine/types";
import { readJson } from "./formats";
import type { EvalSet, Measure, Outcome, Row, System } from "./types";

const CACHE = join(import.meta.dirname, "../../.cache/eval");

export interface Tally {
  hits: number;
  total: number;
}

export interface Line {
  set: EvalSet;
  measure: Measure;
  /** By the system's name. */
  tallies: Map<string, Tally>;
}

async function outcomesOf(system: System, set: EvalSet, rows: Row[]): Promise<Outcome[]> {
  const key = JSON.stringify([system.cacheKey, set.origin, set.profile, rows.map(({ text }) => text)]);
  const file = join(CACHE, `${createHash("sha256").update(key).digest("hex")}.json`);
  if (system.cacheKey && existsSync(file)) return readJson(file);
  const outcomes = await system.scan(
    rows.map(({ text }) => text),
    set.origin,
    set.profile ?? "balanced",
  );
  if (system.cacheKey) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(file, JSON.stringify(outcomes));
  }
  return outcomes;
}

/** One line for each of the set's measures, with a tally for each system that the measure applies to. */
export async function score(set: EvalSet, rows: Row[], systems: System[]): Promise<Line[]> {
  const lines = set.measures.map((measure): Line => ({ set, measure, tallies: new Map() }));
  for (const system of systems) {
    const scored = lines.filter(({ measure }) => measure.needs.some((need) => system.finds.includes(need)));
    if (scored.length === 0 || system.sets?.includes(set.id) === false) continue;
    const outcomes = await outcomesOf(system, set, rows);
    for (const { measure, tallies } of scored) {
      const answers = rows.flatMap((row, index) => measure.count(row, outcomes[index]!));
      tallies.set(system.name, { hits: answers.filter(Boolean).length, total: answers.length });
    }
  }
  return lines;
}

/** A system's `scan`, from one that takes a single text. */
export function oneByOne(scan: (text: string, origin: Origin, profile: Profile) => Promise<Outcome>): System["scan"] {
  return async (texts, origin, profile) => {
    const outcomes: Outcome[] = [];
    for (const text of texts) outcomes.push(await scan(text, origin, profile));
    return outcomes;
  };
}
