import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { atLeast, isValue } from "../../src/engine/actions";
import { findRule } from "../../src/engine/catalogue";
import type { Thresholds } from "../../src/engine/model/thresholds";
import type { Profile } from "../../src/engine/policy/profiles";
import { mergeOverlaps } from "../../src/engine/spans";
import type { Group } from "../../src/engine/types";
import { createGuard, shippedModel, type Guard, type ModelAssets } from "../../src/node";
import { oneByOne } from "./score";
import type { System } from "./types";

const BY_RULES: System["finds"] = ["injection", "values", "marked", "credential"];

function chaperone(name: string, model: ModelAssets | false): System {
  const guards = new Map<Profile, Guard>();
  return {
    name,
    finds: model ? [...BY_RULES, "harm", "people", "places", "facts"] : BY_RULES,
    cacheKey: `${name} ${engineHash}`,
    scan: oneByOne(async (text, origin, profile) => {
      if (!guards.has(profile)) guards.set(profile, await createGuard({ profile, model }));
      const verdict = await guards.get(profile)!.scan({ text, origin });
      // A model that fails leaves the rules' verdict, which must not pass for the model's.
      const failure = verdict.unchecked.find(({ reason }) => reason.startsWith("The model failed"));
      if (failure) throw new Error(failure.reason);
      const acted = verdict.findings.filter(({ action }) => atLeast(action, "redact"));
      const inGroup = (group: Group) => verdict.findings.filter(({ rule }) => findRule(rule)!.group === group);
      return {
        injection: acted.some(({ category }) => category === "injection"),
        instructions: acted.filter(({ category }) => category === "injection"),
        harm: acted.some(({ category }) => category === "safety"),
        credential: acted.some(({ category }) => category === "secret"),
        marked: acted.length > 0,
        values: mergeOverlaps(acted.filter(isValue)),
        people: mergeOverlaps(verdict.findings.filter(({ rule }) => /^pii\.(?:public_)?name/.test(rule))),
        places: inGroup("places"),
        facts: inGroup("facts"),
      };
    }),
  };
}

const NAMES = [
  "encoder.onnx",
  "known-names.txt.gz",
  "labels.json",
  "screener.onnx",
  "thresholds.json",
  "vocabulary.txt",
];
/** Read once, so that weights exported during a long run cannot mix into its figures. */
const files = new Map(await Promise.all(NAMES.map(async (name) => [name, await shippedModel.read(name)] as const)));
const thresholds = JSON.parse(new TextDecoder().decode(files.get("thresholds.json"))) as Thresholds;

const ENGINE = join(import.meta.dirname, "../../src/engine");
const sources = readdirSync(ENGINE, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
/** Outcomes are kept until the code or a model file changes, so several runs can share the sets out among cores. */
const engineHash = [...files.values(), ...sources.sort().map((name) => readFileSync(join(ENGINE, name)))]
  .reduce((hash, bytes) => hash.update(bytes), createHash("sha256"))
  .digest("hex");

function modelWith(changes: Partial<Thresholds>): ModelAssets {
  const changed = new TextEncoder().encode(JSON.stringify({ ...thresholds, ...changes }));
  return {
    read: async (name) => (name === "thresholds.json" ? changed : (files.get(name) ?? shippedModel.read(name))),
  };
}

export const encoderHash = createHash("sha256").update(files.get("encoder.onnx")!).digest("hex").slice(0, 12);

/** New ones each time, with nothing in their caches. */
export const chaperones = () => ({
  shipped: chaperone("Chaperone", modelWith({})),
  encoderAlone: chaperone("Encoder alone", modelWith({ screenFrom: Number.MAX_SAFE_INTEGER })),
  rulesAlone: chaperone("Rules alone", false),
});
