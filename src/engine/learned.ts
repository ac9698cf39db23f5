// Gives the model a text's passages, and turns its hits into matches.
import { isPrivateValue } from "./actions";
import { findRule } from "./catalogue";
import { mean } from "./model/odds";
import { isWholeName, PEOPLE_SHARE } from "./rules/pii/name-shape";
import { liesMostlyIn, mergeOverlaps } from "./spans";
import { passagesOf, placesOf, type PlacedPassage } from "./structure/passages";
import type { Match, Model, ModelHit } from "./types";
import type { Work } from "./work";

/** This many different cells, from all over a column since it may be sorted, show what it holds. */
const SAMPLE = 32;
/** A longer cell is prose, of which a sample says nothing. */
const LONGEST_VALUE = 80;

type Hits = Map<PlacedPassage, ModelHit[]>;

const cellOf = ({ text, own }: PlacedPassage): string => text.slice(own.start, own.end);

const sampleOf = (cells: readonly PlacedPassage[]): PlacedPassage[] =>
  cells.filter((_, at) => at % Math.ceil(cells.length / SAMPLE) === 0);

/** What a value looks like, roughly enough that most cells of a column look alike. */
function lookOf(value: string): string {
  const digits = /\d(?:\D{0,2}\d){6}/.test(value) ? "many" : /\d/.test(value);
  return `${/\p{L}/u.test(value)} ${digits} ${value.length <= LONGEST_VALUE}`;
}

/** Where a column's sample is mostly one kind of value, a hit for each cell of that shape. */
function* filledIn(cells: readonly PlacedPassage[], hits: Hits): Iterable<[PlacedPassage, ModelHit]> {
  const sample = sampleOf(cells);
  const filling = sample.flatMap((cell) => {
    const hit = hits
      .get(cell)!
      .find((each) => isPrivateValue({ rule: findRule(each.rule)! }) && liesMostlyIn(cell.own, each));
    return hit ? [{ hit, look: lookOf(cellOf(cell)) }] : [];
  });
  const alike = filling
    .map(({ hit }) => filling.filter((other) => other.hit.rule === hit.rule))
    .find(({ length }) => length > 2 && length >= PEOPLE_SHARE * sample.length);
  if (!alike) return;
  const usual = { ...alike[0]!.hit, privacy: mean(alike.map(({ hit }) => hit.privacy ?? 0)) };
  const looks = new Set(alike.map(({ look }) => look));
  const fits = (value: string): boolean => (usual.rule === "pii.name" ? isWholeName(value) : looks.has(lookOf(value)));
  for (const cell of cells) if (fits(cellOf(cell))) yield [cell, { ...usual, ...cell.own }];
}

/** What the model finds in a text, given what the rules have `found`. */
export async function learnedMatches(text: string, model: Model, found: Match[], work?: Work): Promise<Match[]> {
  const { prose, columns } = passagesOf(text, mergeOverlaps(found.filter(isPrivateValue)));
  const lengthOf = (passages: PlacedPassage[]): number => passages.reduce((sum, { text }) => sum + text.length, 0);
  const hits: Hits = new Map();

  async function read(passages: PlacedPassage[], from: number, to: number): Promise<void> {
    const onProgress = (share: number): void => work?.onProgress?.(from + share * (to - from));
    const answers = await model.read(passages, { signal: work?.signal, onProgress });
    for (const [at, passage] of passages.entries()) hits.set(passage, answers[at]!);
  }

  const first = [...prose, ...columns.flatMap(sampleOf)];
  const share = lengthOf(first) / lengthOf([...prose, ...columns.flat()]);
  await read(first, 0, share);
  for (const [cell, hit] of columns.flatMap((cells) => [...filledIn(cells, hits)])) {
    hits.set(cell, [...(hits.get(cell) ?? []), hit]);
  }
  await read(
    columns.flat().filter((cell) => !hits.has(cell)),
    share,
    1,
  );

  return Array.from(hits).flatMap(([passage, inPassage]) =>
    inPassage.flatMap((hit) => {
      const rule = findRule(hit.rule);
      if (!rule) throw new Error(`The model reported an unknown rule: ${hit.rule}`);
      const guess = { ...hit, text: passage.text };
      return placesOf(passage, hit).map((place) => ({ ...place, rule, score: hit.score, learned: true, guess }));
    }),
  );
}
