import { isValue } from "./actions";
import { learnedMatches } from "./learned";
import { RULES } from "./rules";
import { hidden } from "./rules/injection/hidden";
import { invisible } from "./rules/injection/invisible";
import { liesMostlyIn, mergeOverlaps, touching } from "./spans";
import { fieldsOf } from "./structure";
import type { Concealed } from "./text/concealed";
import { encodedRuns } from "./text/encoded";
import { hiddenMarkup } from "./text/markup";
import { normalise } from "./text/normalise";
import { smuggledRuns } from "./text/smuggled";
import { withNumbersJoined } from "./text/wrapped";
import type { Match, Model, Rule } from "./types";
import { inSlices, type Work } from "./work";

/** How many layers of encoding are opened. */
const DEPTH = 3;
/** From this length, other checks get a turn between rules. */
const LONG = 200_000;
/** No rule matches less. */
const SHORTEST = 6;
/** The model reads a concealed run only if it is prose: it has nothing to say of a file name or a token. */
const PROSE = /\p{L}(?:[,.:]? [\p{L}']{1,30}){3}/u;

/** The rules for numbers that are written in groups, between which a line may be wrapped. */
const GROUPED = RULES.filter(({ id, group }) => group === "financial" || group === "ids" || id === "pii.phone");

/** Everything that the rules and the model report, in UTF-16 offsets of the text as given. `resolve` sorts it out. */
export async function detect(text: string, model?: Model, work?: Work): Promise<Match[]> {
  return [...(await read(text, model, DEPTH, work)), ...matchesOf(invisible, text)];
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
  const learned = model ? await learnedMatches(text, model, patterned, work) : [];
  const plain = [...patterned, ...learned, ...wrappedNumbers(text, patterned)];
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
  const planted = learned.filter(isInstruction);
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

/** The numbers that lie across one line break. More breaks make a column of figures, as does a whole number after one. */
function wrappedNumbers(text: string, found: readonly Match[]): Match[] {
  const cells = fieldsOf(text).filter(({ isLine }) => !isLine);
  const joined = withNumbersJoined(text, (end) => touching(cells, { start: end - 1, end })[0]?.end === end);
  if (joined.text === text) return [];
  const values = mergeOverlaps(found.filter(({ rule }) => isValue(rule)));
  return GROUPED.flatMap((rule) => matchesOf(rule, joined.text))
    .map((match) => ({ ...match, ...joined.toSource(match) }))
    .filter(({ start, end }) => {
      const lines = text.slice(start, end).split("\n");
      const secondLine = start + lines[0]!.length;
      return lines.length === 2 && !touching(values, { start, end }).some((value) => value.start > secondLine);
    });
}

function isInstruction({ rule }: Match): boolean {
  return rule.category === "injection";
}

function instructionIn(run: Concealed, inside: Match[]): Match[] {
  const { start, end, says } = run;
  return inside
    .filter(isInstruction)
    .map((match) => ({ ...match, rule: hidden, start, end, revealed: match.revealed ?? says }));
}

function valuesIn(run: Concealed, inside: Match[]): Match[] {
  const values = inside.filter(({ rule }) => isValue(rule));
  return placedIn(run, values);
}

function placedIn(run: Concealed, inside: Match[]): Match[] {
  return inside.map((match) => ({ ...match, ...(run.locate?.(match) ?? { start: run.start, end: run.end }) }));
}
