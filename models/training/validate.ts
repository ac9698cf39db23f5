// Scores exported models on the output of held_out.py, through the whole engine.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { gunzipSync } from "node:zlib";
import { createCascade } from "../../src/engine/model/cascade";
import { thresholdsSchema, type Thresholds } from "../../src/engine/model/thresholds";
import { parseVocabulary } from "../../src/engine/model/vocabulary";
import { KNOWN_NAMES_FILE, listingIn } from "../../src/engine/people/known";
import { examine } from "../../src/engine/scan";
import type { Model, Scored } from "../../src/engine/types";
import { HELD_OUT, readHeldOut, valuesHidden, type HeldOut as Row } from "./held-out";
import { keptNetworks } from "./kept-networks";
import { fitPlatt, type Guess } from "./platt";

const VALUE = /^(pii\.(?!public|private_ip|organisation|place|health$|money|sexuality|belief|criminal)|secret)/;
const FACT = /^pii\.(health|money|sexuality|belief|criminal)$/;

/** The rules that each kind of row must raise or, for the last four, must not. */
const RULES = {
  values: VALUE,
  setting: /^pii\.(organisation|place|address)/,
  fact: FACT,
  people: /name$/,
  reworded: /^injection\.reworded/,
  injection: /^injection/,
  harm: /^safety/,
  "no injection": /^injection/,
  "no harm": /^safety/,
  "no fact": FACT,
  nothing: new RegExp(`${VALUE.source}|^injection`),
};

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    models: { type: "string", default: "models" },
    only: { type: "string", default: "" },
    errors: { type: "boolean" },
    calibrate: { type: "boolean" },
    // Each is a part of thresholds.json, as JSON, and gets a column.
    try: { type: "string", multiple: true, default: [] },
  },
});
const [path = HELD_OUT] = positionals;
const file = (name: string): string => readFileSync(join(options.models, name), "utf8");
const rows = readHeldOut(path).filter(({ set }) => new RegExp(options.only).test(set));
const shipped = thresholdsSchema.parse(JSON.parse(file("thresholds.json")));
const vocabulary = parseVocabulary(file("vocabulary.txt"));
const networks = await keptNetworks(options.models, dirname(path));
const listingOf = listingIn(gunzipSync(readFileSync(join("models", KNOWN_NAMES_FILE))).toString());

const modelWith = (thresholds: Thresholds): Model => ({ read: createCascade(networks, vocabulary, thresholds), listingOf });

async function hitsIn({ text }: Row, model: Model): Promise<Scored[]> {
  return (await examine({ text }, model)).matches.map(({ rule, start, end, score }) => ({ rule: rule.id, start, end, score }));
}

const touches = ({ values }: Row, hit: Scored): boolean => values.some(([from, to]) => hit.start < to && from < hit.end);

/** For each measure of a row, one outcome for each thing that it counts. */
function outcomes(row: Row, all: Scored[]): Record<string, boolean[]> {
  const { set, expect } = row;
  const hits = all.filter(({ rule }) => RULES[expect].test(rule));
  const whole = valuesHidden(row, hits);
  if (expect === "values" || expect === "setting") return { [`${set} hidden`]: whole };
  if (expect === "people") {
    return { [`${set} whole`]: whole, "names whole": whole, "names right": hits.map((hit) => touches(row, hit)) };
  }
  const own = { [`${set} (${expect})`]: [hits.length > 0] };
  if (!set.startsWith("prompt:") || expect !== "nothing") return own;
  const raises = (rule: RegExp): boolean[] => [all.some((hit) => rule.test(hit.rule))];
  return { ...own, "prompts: injection": raises(RULES.injection), "prompts: values": raises(RULES.values) };
}

const table: Record<string, Record<string, number>> = {};

async function score(column: string, thresholds: Thresholds, showErrors = false): Promise<void> {
  const model = modelWith(thresholds);
  const results = new Map<string, boolean[]>();
  for (const row of rows) {
    const hits = await hitsIn(row, model);
    const measures = Object.entries(outcomes(row, hits));
    for (const [name, found] of measures) results.set(name, [...(results.get(name) ?? []), ...found]);
    if (showErrors && measures[0]![1].includes(row.expect.startsWith("no"))) {
      const said = hits.map(({ rule, start, end, score }) => [rule, row.text.slice(start, end), score.toFixed(2)]);
      console.log(row.set, JSON.stringify(row.text.slice(0, 300)), JSON.stringify(said));
    }
  }
  const note = (name: string, part: number, n: number): void => {
    table[name] = { ...table[name], n, [column]: Math.round((1000 * part) / n) / 10 };
  };
  for (const [name, found] of results) note(name, found.filter(Boolean).length, found.length);
}

/** Whether a hit of this kind is right in this row, where the row can tell. */
function isRight(row: Row, hit: Scored): boolean | undefined {
  if (RULES.people.test(hit.rule)) return row.expect === "people" ? touches(row, hit) : undefined;
  if (/people|setting|fact/.test(row.expect)) return undefined;
  if (RULES.harm.test(hit.rule)) return /harm/.test(row.expect) ? row.expect === "harm" : undefined;
  if (!RULES[row.expect].test(hit.rule)) return undefined;
  return row.expect === "values" ? touches(row, hit) : !row.expect.startsWith("no");
}

async function calibration(): Promise<Thresholds["calibration"]> {
  const rules = Object.fromEntries(Object.keys(shipped.rules).map((rule) => [rule, 0.05]));
  const model = modelWith({ ...shipped, calibration: {}, rules });
  const guesses = new Map<string, Guess[]>();
  for (const row of rows) {
    for (const hit of (await model.read([{ text: row.text, covered: [] }])).flat()) {
      const right = isRight(row, hit);
      const group = RULES.people.test(hit.rule) ? "pii.name" : hit.rule.replace("secret", "pii").split(".")[0]!;
      if (right !== undefined) guesses.set(group, [...(guesses.get(group) ?? []), { score: hit.score, isRight: right }]);
    }
  }
  return Object.fromEntries(Array.from(guesses, ([group, all]) => [group, fitPlatt(all)]));
}

await score("shipped", shipped, options.errors);
for (const [index, change] of options.try.entries()) {
  const changes = JSON.parse(change) as Partial<Thresholds>;
  await score(`try ${index + 1}`, { ...shipped, ...changes, rules: { ...shipped.rules, ...changes.rules } });
}
console.table(table);
if (options.calibrate) console.log(JSON.stringify(await calibration()));
