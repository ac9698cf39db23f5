// Among the thousands of names in a long table, many are also a town, a month or a word of a firm's name.
import { isPerson } from "../actions";
import { folded, wordsOfName } from "../people/words";
import { PEOPLE_SHARE } from "../rules/pii/name-shape";
import { holding, mergeOverlaps, touching } from "../spans";
import type { Field } from "../structure/field";
import { tableColumnsOf } from "../structure/passages";
import type { Match, Span } from "../types";

/** With fewer cells in a column, a match by chance is rare. */
const LONG = 12;

/** A cell's row, and parts of the two beside it. In JSON a row is no line. */
const aroundCell = (cells: readonly Field[], at: number): Span => ({
  start: cells[at - 1]?.end ?? 0,
  end: cells[at + 1]?.start ?? Infinity,
});

/**
 * Those of the `repeats`, which are in order and apart, that match a word of a name in a table by chance: alone,
 * in another row than the name that was `found`, and in a column that is not one of people.
 */
export function namesakesAmong(text: string, repeats: Match[], found: readonly Match[]): Set<Match> {
  const columns = repeats.some(isPerson) ? tableColumnsOf(text).filter(({ length }) => length >= LONG) : [];
  const written = ({ start, end }: Span): string => text.slice(start, end);
  const people = mergeOverlaps(found.filter(isPerson));
  const mentions = repeats.filter(isPerson);

  function isByChance(mention: Match, row: Span): boolean {
    const { repeats: source } = mention;
    if (!source || wordsOfName(written(mention)).length > 1) return false;
    const word = folded(written(mention));
    const isOfRow = touching(people, row).some((person) => wordsOfName(written(person)).includes(word));
    return !isOfRow && columns.some((cells) => holding(cells, source));
  }

  const byChance = new Set<Match>();
  for (const cells of columns) {
    const byCell = cells.map((cell) => touching(mentions, cell));
    if (byCell.every(({ length }) => length === 0)) continue;
    const named = cells.filter((cell, at) => byCell[at]!.length > 0 || touching(people, cell).length > 0);
    if (named.length >= PEOPLE_SHARE * cells.length) continue;
    for (const [at, inCell] of byCell.entries()) {
      for (const mention of inCell) {
        if (isByChance(mention, aroundCell(cells, at))) byChance.add(mention);
      }
    }
  }
  return byChance;
}
