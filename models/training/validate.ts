// Scores exported models on the output of held_out.py, with the extension's own runtime, at a range of thresholds.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { createDetector } from "../../src/engine/model/detector";
import { configureRuntime, networksOf, openSession, type Networks } from "../../src/engine/model/networks";
import { shareNetworks } from "../../src/engine/model/sharing";
import { thresholdsSchema, type Thresholds } from "../../src/engine/model/thresholds";
import { parseVocabulary } from "../../src/engine/model/tokenizer";
import type { ModelHit } from "../../src/engine/types";

/** The rules that each kind of row must raise or, for the last three, must not. */
const RULES = {
  values: /^(pii\.(?!public)|secret)/,
  reworded: /^injection\.reworded/,
  injection: /^injection/,
  harm: /^safety/,
  "no injection": /^injection/,
  "no harm": /^safety/,
  nothing: /^(pii\.(?!public)|secret|injection)/,
};

interface Row {
  set: string;
  expect: keyof typeof RULES;
  text: string;
  values: [number, number][];
}

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { models: { type: "string", default: "models" }, errors: { type: "boolean" } },
});
const file = (name: string): Buffer => readFileSync(join(options.models, name));
const lines = readFileSync(positionals[0] ?? 0, "utf8");
const rows = lines.split("\n").flatMap((line) => (line ? [JSON.parse(line) as Row] : []));
const shipped = thresholdsSchema.parse(JSON.parse(file("thresholds.json").toString()));
const vocabulary = parseVocabulary(file("vocabulary.txt").toString());

configureRuntime(undefined);
const exact = networksOf(await openSession(file("screener.onnx")), await openSession(file("encoder.onnx")));
const networks = shareNetworks(exact, Infinity);

/** One outcome for each value of a row, or one for the row: whether it was fully hidden, or flagged. */
function outcomes({ expect, text, values }: Row, hits: ModelHit[]): boolean[] {
  if (expect !== "values") return [hits.length > 0];
  const hidden = (at: number): boolean => hits.some(({ start, end }) => start <= at && at < end);
  return values.map(([start, end]) =>
    [...text.slice(start, end).matchAll(/[\p{L}\p{N}]/gu)].every(({ index }) => hidden(start + index)),
  );
}

const table: Record<string, Record<string, number>> = {};

async function score(column: string, thresholds: Thresholds, showErrors = false): Promise<void> {
  const model = createDetector(networks, vocabulary, thresholds);
  const results = new Map<string, boolean[]>();
  for (const row of rows) {
    const hits = (await model.detect(row.text)).filter(({ rule }) => RULES[row.expect].test(rule));
    const found = outcomes(row, hits);
    const name = `${row.set} (${row.expect})`;
    results.set(name, [...(results.get(name) ?? []), ...found]);
    if (showErrors && found.includes(row.expect.startsWith("no"))) {
      const said = hits.map(({ rule, start, end, score }) => [rule, row.text.slice(start, end), score.toFixed(2)]);
      console.log(row.set, JSON.stringify(row.text.slice(0, 300)), JSON.stringify(said));
    }
  }
  for (const [name, found] of results) {
    const percent = Math.round((1000 * found.filter(Boolean).length) / found.length) / 10;
    table[name] = { ...table[name], n: found.length, [column]: percent };
  }
}

await score("shipped", shipped, options.errors);
for (const level of [0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.98]) {
  const rules = Object.fromEntries(Object.keys(shipped.rules).map((rule) => [rule, level]));
  await score(`≥${level}`, { ...shipped, screenFrom: Infinity, rules });
}

/** How many tokens of the prose the encoder has to read. */
async function tokensRead(thresholds: Thresholds): Promise<number> {
  let count = 0;
  const encode: Networks["encode"] = (tokens) => ((count += tokens.length), networks.encode(tokens));
  const model = createDetector({ ...networks, encode }, vocabulary, thresholds);
  for (const { text } of rows.filter(({ set }) => set === "prose")) await model.detect(text);
  return count;
}

// Every row is screened here, however short, to show what each level costs.
const all = await tokensRead({ ...shipped, screenFrom: Infinity });
const levels = [0.03, 0.1, 0.2, 0.5].map((level) => [level, { value: level, instruction: level, harm: level }] as const);
for (const [name, screen] of [["as shipped", shipped.screen] as const, ...levels]) {
  const [column, thresholds] = [`screen ${name}`, { ...shipped, screen, screenFrom: 0 }];
  await score(column, thresholds);
  const read = Math.round((1000 * (await tokensRead(thresholds))) / all) / 10;
  table["prose tokens read"] = { ...table["prose tokens read"], n: all, [column]: read };
}
console.table(table);
