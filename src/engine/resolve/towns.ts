import { isPerson } from "../actions";
import { byPosition, touching } from "../spans";
import { columnsOf } from "../structure";
import type { Match } from "../types";
import type { Decisions } from "./decisions";

/** A column of people has some name with this score. */
const SURE = 0.9;
/** A single word with a lower score is more often no name at all. */
const LIKELY = 0.55;

/** In a column with so many different values, one of them alone says little. */
const SEVERAL = 5;

/**
 * A column is of one kind. Where none of its cells is surely a person, a doubtful word is none if several cells are
 * places, or if it is unlikely and the only one.
 */
export function withoutTowns(text: string, matches: readonly Match[], decisions: Decisions): Match[] {
  const places = matches.filter(({ rule }) => rule.id === "pii.place").sort(byPosition);
  const names = matches.filter(isPerson).sort(byPosition);
  const sure = names.filter(({ score }) => score >= SURE);
  const likely = names.filter(({ score }) => score >= LIKELY);
  const towns = new Set<Match>();
  for (const cells of sure.length < names.length ? columnsOf(text).filter(([first]) => !first!.isLine) : []) {
    const count = (found: Match[]): number =>
      new Set(cells.filter((cell) => touching(found, cell).length).map(({ value }) => value)).size;
    if (count(sure) > 0) continue;
    const isAlone =
      count(names) === 1 && count(likely) === 0 && new Set(cells.map(({ value }) => value)).size >= SEVERAL;
    if (count(places) < 2 && !isAlone) continue;
    for (const cell of cells.filter(({ value }) => !value.includes(" "))) {
      for (const name of touching(names, cell)) towns.add(name);
    }
  }
  return decisions.sift(
    matches,
    (match) => towns.has(match) && "It is one doubtful word in a column of something else.",
  );
}
