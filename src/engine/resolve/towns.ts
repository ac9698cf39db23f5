import { isPerson } from "../actions";
import { byPosition, touching } from "../spans";
import { columnsOf } from "../structure";
import type { Match } from "../types";
import type { Decisions } from "./decisions";

/** A column of people has some name with this score. */
const SURE = 0.9;

/** A column is of one kind. Where several cells are places and none is surely a person, a doubtful word is a place too. */
export function withoutTowns(text: string, matches: readonly Match[], decisions: Decisions): Match[] {
  const places = matches.filter(({ rule }) => rule.id === "pii.place").sort(byPosition);
  const names = matches.filter(isPerson).sort(byPosition);
  const sure = names.filter(({ score }) => score >= SURE);
  const towns = new Set<Match>();
  for (const cells of places.length && names.length ? columnsOf(text).filter(([first]) => !first!.isLine) : []) {
    const count = (found: Match[]): number =>
      new Set(cells.filter((cell) => touching(found, cell).length).map(({ value }) => value)).size;
    if (count(places) < 2 || count(sure) > 0) continue;
    for (const cell of cells.filter(({ value }) => !value.includes(" "))) {
      for (const name of touching(names, cell)) towns.add(name);
    }
  }
  return decisions.sift(matches, (match) => towns.has(match) && "It is one word in a column of places.");
}
