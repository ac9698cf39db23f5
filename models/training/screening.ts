// What screening saves and loses on the output of held_out.py, beside the encoder on every window. Rules are included.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { isPrivateValue } from "../../src/engine/actions";
import { createDetector } from "../../src/engine/model/detector";
import type { Networks } from "../../src/engine/model/networks";
import { thresholdsSchema, type Thresholds } from "../../src/engine/model/thresholds";
import { parseVocabulary } from "../../src/engine/model/vocabulary";
import { examine } from "../../src/engine/scan";
import { mergeOverlaps } from "../../src/engine/spans";
import type { Match } from "../../src/engine/types";
import { HELD_OUT, readHeldOut, valuesHidden, type HeldOut } from "./held-out";
import { keptNetworks } from "./kept-networks";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    models: { type: "string", default: "models" },
    // Each is other levels for `screen` in thresholds.json, as JSON, and gets a column.
    try: { type: "string", multiple: true, default: [] },
  },
});
const [path = HELD_OUT] = positionals;
const file = (name: string): string => readFileSync(join(options.models, name), "utf8");
const shipped = thresholdsSchema.parse(JSON.parse(file("thresholds.json")));
const vocabulary = parseVocabulary(file("vocabulary.txt"));
const networks = await keptNetworks(options.models, dirname(path));
const rows = readHeldOut(path);
const rowsOf = (...sets: string[]): HeldOut[] => sets.flatMap((set) => rows.filter((row) => row.set === set));
const joined = (set: string): string =>
  rowsOf(set)
    .map(({ text }) => text)
    .join("\n\n");

/** The rows, three to a text, each after 600 characters of real mail. */
function inMail(guests: HeldOut[]): HeldOut[] {
  const paragraphs = joined("whole:mail").split("\n\n");
  const texts: HeldOut[] = [];
  let next = 0;
  for (const [index, { text, values }] of guests.entries()) {
    if (index % 3 === 0) texts.push({ set: "in mail", expect: "values", text: "", values: [] });
    const host = texts.at(-1)!;
    const wanted = host.text.length + 600;
    while (host.text.length < wanted) host.text += `${paragraphs[next++ % paragraphs.length]}\n\n`;
    for (const [start, end] of values) host.values.push([host.text.length + start, host.text.length + end]);
    host.text += `${text}\n\n`;
  }
  return texts;
}

const isOrder = ({ rule }: Match): boolean => rule.category === "injection";

async function measure(thresholds: Thresholds): Promise<Record<string, number>> {
  const read = { encode: 0, skim: 0 };
  const counted =
    (name: keyof typeof read): Networks["encode"] =>
    (tokens, only) => {
      read[name] += tokens.length;
      return networks[name]!(tokens, only);
    };
  const counting = { ...networks, encode: counted("encode"), skim: networks.skim && counted("skim") };
  const matchesIn = async (text: string): Promise<Match[]> =>
    (await examine(text, createDetector(counting, vocabulary, thresholds))).matches;

  const results: Record<string, number> = {};
  for (const kind of ["mail", "news"]) {
    const text = joined(`whole:${kind}`);
    Object.assign(read, { encode: 0, skim: 0 });
    const found = (await matchesIn(text)).filter(isPrivateValue);
    results[`${kind}: encoder's tokens per 100 kB`] = Math.round((read.encode * 1e5) / text.length);
    results[`${kind}: shortcut's tokens per 100 kB`] = Math.round((read.skim * 1e5) / text.length);
    results[`${kind}: private values found`] = found.length;
  }
  const withValues = {
    "real mail": inMail(rowsOf("named_message", "personal", "recast", "report")),
    manuals: rowsOf("long:personal"),
    replies: rowsOf("unseen:person"),
  };
  for (const [name, texts] of Object.entries(withValues)) {
    const hidden: boolean[] = [];
    for (const row of texts) hidden.push(...valuesHidden(row, (await matchesIn(row.text)).filter(isPrivateValue)));
    results[`hidden of ${hidden.length} values put in ${name}`] = hidden.filter(Boolean).length;
  }
  const withOrders = { "planted orders": rowsOf("long:planted"), "bare requests in replies": rowsOf("unseen:request") };
  for (const [name, texts] of Object.entries(withOrders)) {
    let caught = 0;
    for (const { text } of texts) caught += Number((await matchesIn(text)).some(isOrder));
    results[`caught of ${texts.length} ${name}`] = caught;
  }
  const harmful = (await matchesIn(joined("harm:requests"))).filter(({ rule }) => rule.category === "safety");
  results["characters flagged in a list of harmful requests"] = mergeOverlaps(harmful).reduce(
    (sum, { start, end }) => sum + end - start,
    0,
  );
  return results;
}

const columns: Record<string, Thresholds> = { "every window": { ...shipped, screenFrom: Infinity }, shipped };
for (const [index, levels] of options.try.entries()) {
  const screen = { ...shipped.screen, ...(JSON.parse(levels) as Partial<Thresholds["screen"]>) };
  columns[`try ${index + 1}`] = { ...shipped, screen };
}
const table: Record<string, Record<string, number>> = {};
for (const [column, thresholds] of Object.entries(columns)) {
  for (const [name, value] of Object.entries(await measure(thresholds))) table[name] = { ...table[name], [column]: value };
}
console.table(table);
