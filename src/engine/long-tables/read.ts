// Row by row, the model would take minutes over a long table, and judge like cells unlike. So it judges each column by a
// sample, and then reads only the cells of which that says nothing, each different one once.
import { isValue } from "../actions";
import { mayBeOrder } from "../model/screening";
import { byPosition, contains, lastStarting, mergeOverlaps } from "../spans";
import type { Field } from "../structure/field";
import { withoutEscapes } from "../structure/fit";
import type { Match, Model, ModelHit, ModelOptions, Span } from "../types";
import { isFigure } from "./cells";
import { excerptOf, moved, partsIn } from "./excerpt";
import { judgesOf, type OpenColumn } from "./sampling";

/** A range that the model reads, and where else the same stands. */
interface Part extends Span {
  repeats: number[];
}

function withoutRepeats(text: string, spans: Iterable<Span>): Part[] {
  const parts = new Map<string, Part>();
  for (const { start, end } of spans) {
    const written = text.slice(start, end);
    const first = parts.get(written);
    if (first) first.repeats.push(start);
    else parts.set(written, { start, end, repeats: [] });
  }
  return [...parts.values()];
}

/** All that is in no long column: headings, keys, odd rows and the prose around a table. */
function* restOf(text: string, columns: readonly Field[][]): Iterable<Span> {
  const isInCell = new Uint8Array(text.length);
  for (const cells of columns) for (const { start, end } of cells) isInCell.fill(1, start, end);
  for (let start = isInCell.indexOf(0); start >= 0;) {
    const next = isInCell.indexOf(1, start);
    const end = next < 0 ? text.length : next;
    if (/[\p{L}\p{N}]/u.test(text.slice(start, end))) yield { start, end };
    start = isInCell.indexOf(0, end);
  }
}

const isIn = (ranges: readonly Span[], span: Span): boolean =>
  ranges.length > 0 && contains(ranges[lastStarting(ranges, span.start)]!, span);

function openColumns(columns: readonly Field[][], found: readonly Match[], settled: readonly Span[]): OpenColumn[] {
  const values = mergeOverlaps(found.filter(({ rule }) => isValue(rule) && rule.group !== "public"));
  const filled = columns.filter((cells) => 2 * cells.filter((cell) => isIn(values, cell)).length > cells.length);
  return columns.map((cells) => ({
    cells: cells.filter((cell) => !isFigure(cell.value) && !isIn(settled, cell)),
    isBesideValues: filled.some(([first]) => first!.labels === cells[0]!.labels),
  }));
}

/** What the model finds in a text that has long `columns`, given what the rules have `found`. */
export async function readLongTables(
  source: string,
  columns: readonly Field[][],
  found: readonly Match[],
  model: Model,
  options: ModelOptions,
): Promise<ModelHit[]> {
  const text = withoutEscapes(source);
  const settled = options.settled?.() ?? [];
  const open = openColumns(columns, found, settled);
  const judges = await judgesOf(open, (lists) => model.detect(lists, { signal: options.signal }));

  const inferred: ModelHit[] = [];
  const unknown = new Set<Field>();
  for (const [at, { cells }] of open.entries()) {
    for (const cell of cells) {
      const verdict = judges[at]!(cell.value);
      if (verdict === "read") unknown.add(cell);
      else if (verdict !== "nothing") inferred.push({ ...verdict, start: cell.start, end: cell.end });
    }
  }
  const needsReading = (cell: Field): boolean => unknown.has(cell) || mayBeOrder(cell.value);
  const lists = [
    { heading: "", ranges: withoutRepeats(text, restOf(text, columns)) },
    ...columns.map((cells) => ({ heading: cells[0]!.label, ranges: withoutRepeats(text, cells.filter(needsReading)) })),
  ];
  const parts = lists.flatMap(({ ranges }) => ranges).sort(byPosition);
  const excerpt = excerptOf(text, lists);
  const hits = await model.detect(excerpt.text, {
    ...options,
    settled: () => mergeOverlaps([...settled, ...inferred].flatMap((span) => excerpt.fromSource(span))),
  });
  const withRepeats = (span: Span): Span[] => [
    span,
    ...[...partsIn(parts, span)].flatMap(([inside, { start, repeats }]) =>
      repeats.map((at) => moved(inside, at - start)),
    ),
  ];
  const placed = hits.flatMap((hit) =>
    excerpt
      .toSource(hit)
      .flatMap(withRepeats)
      .map((span) => ({ ...hit, ...span })),
  );
  return [...inferred, ...placed].sort(byPosition);
}
