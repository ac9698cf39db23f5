import { isValue } from "./actions";
import { findRule } from "./catalogue";
import { longColumnsOf } from "./long-tables/cells";
import { readLongTables } from "./long-tables/read";
import { withRepeats } from "./repeats";
import { RULES } from "./rules";
import { hidden } from "./rules/injection/hidden";
import { invisible } from "./rules/injection/invisible";
import { settle } from "./rules/settle";
import { liesMostlyIn } from "./spans";
import { fitted, settledBy, withoutEscapes } from "./structure/fit";
import type { Concealed } from "./text/concealed";
import { encodedRuns } from "./text/encoded";
import { hiddenMarkup } from "./text/markup";
import { normalise } from "./text/normalise";
import { smuggledRuns } from "./text/smuggled";
import type { Match, Model, Rule, Span } from "./types";
import { inSlices, type Work } from "./work";

/** How many layers of encoding are opened. */
const DEPTH = 3;
/** From this length, other checks get a turn between rules. */
const LONG = 200_000;
/** No rule matches less. */
const SHORTEST = 6;
/** The model reads a concealed run only if it is prose: it has nothing to say of a file name or a token. */
const PROSE = /\p{L}(?:[,.:]? [\p{L}']{1,30}){3}/u;

/** Everything the rules and the model find in a text, sorted by start, in UTF-16 offsets of the text as given. */
export async function detect(text: string, model?: Model, work?: Work): Promise<Match[]> {
  return settle(text, [...fitted(text, await read(text, model, DEPTH, work)), ...matchesOf(invisible, text)]);
}

async function patternMatches(text: string, work?: Work): Promise<Match[]> {
  const found: Match[][] = [];
  const inTurn = inSlices();
  for (const rule of RULES) {
    work?.signal?.throwIfAborted();
    found.push(text.length > LONG ? await inTurn(() => matchesOf(rule, text)) : matchesOf(rule, text));
  }
  return found.flat();
}

async function read(source: string, model: Model | undefined, depth: number, work?: Work): Promise<Match[]> {
  const { text, toSource } = normalise(source);
  const patterned = await patternMatches(text, work);
  const plain = [...patterned, ...(model ? await learnedMatches(text, model, patterned, work) : [])];
  const inSource = (matches: Match[]): Match[] => matches.map((match) => ({ ...match, ...toSource(match) }));
  if (depth === 0) return inSource(plain);

  const open = async ({ says }: Concealed, reader?: Model): Promise<Match[]> =>
    says.length < SHORTEST ? [] : read(says, PROSE.test(says) ? reader : undefined, depth - 1);
  const found = [inSource(plain)];
  for (const run of encodedRuns(text)) {
    const inside = await open(run, run.legible ? undefined : model);
    found.push(
      inSource(run.legible ? placedIn(run, inside) : [...instructionIn(run, inside), ...valuesIn(run, inside)]),
    );
  }
  // Values in markup are in plain sight of the rules, and the model has already read it with its surroundings.
  const planted = plain.filter((match) => match.learned && isInstruction(match));
  for (const run of hiddenMarkup(text)) {
    const inside = [...(await open(run)), ...planted.filter((match) => liesMostlyIn(match, run))];
    found.push(inSource(instructionIn(run, inside)));
  }
  // Nothing honest is smuggled, so it counts whatever it says. But source code escapes scraps of emoji.
  for (const run of smuggledRuns(source)) {
    if (depth < DEPTH && run.says.length < 2 * SHORTEST) continue;
    const smuggled = { rule: hidden, start: run.start, end: run.end, score: 1, learned: false, revealed: run.says };
    found.push([smuggled], valuesIn(run, await open(run)));
  }
  return found.flat();
}

function matchesOf(rule: Rule, text: string): Match[] {
  return Array.from(rule.find(text), ({ start, end, score = 1 }) => ({ rule, start, end, score, learned: false }));
}

async function learnedMatches(text: string, model: Model, patterned: Match[], work?: Work): Promise<Match[]> {
  const settled = (): Span[] => settledBy(text, withRepeats(text, patterned));
  const options = { ...work, settled };
  const columns = longColumnsOf(text);
  const hits = await (columns.length
    ? readLongTables(text, columns, patterned, model, options)
    : model.detect(withoutEscapes(text), options));
  return hits.map(({ rule: id, start, end, score }) => {
    const rule = findRule(id);
    if (!rule) throw new Error(`The model reported an unknown rule: ${id}`);
    return { rule, start, end, score, learned: true };
  });
}

function isInstruction({ rule }: Match): boolean {
  return rule.category === "injection";
}

function instructionIn(run: Concealed, inside: Match[]): Match[] {
  const [best] = inside.filter(isInstruction).sort((a, b) => b.score - a.score);
  if (!best) return [];
  return [{ ...best, rule: hidden, start: run.start, end: run.end, revealed: best.revealed ?? run.says }];
}

function valuesIn(run: Concealed, inside: Match[]): Match[] {
  const values = inside.filter(({ rule }) => isValue(rule));
  return placedIn(run, values);
}

function placedIn(run: Concealed, inside: Match[]): Match[] {
  return inside.map((match) => ({ ...match, ...(run.locate?.(match) ?? { start: run.start, end: run.end }) }));
}
