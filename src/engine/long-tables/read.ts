// Row by row, the model would take minutes over a long table, and judge like cells unlike. So it judges each column by a
// sample, and then reads only the cells of which that says nothing, each different one once.
import { isPrivateValue } from "../actions";
import { mayBeOrder } from "../model/screening";
import { byPosition, holding, mergeOverlaps, sharedBy, touching } from "../spans";
import type { Field } from "../structure/field";
import { withoutEscapes } from "../structure/fit";
import { ALPHANUMERIC } from "../text/search";
import type { Match, Model, ModelHit, ModelOptions, Span } from "../types";
import { isFigure } from "./cells";
import { excerptOf, moved } from "./excerpt";
import { judgesOf, type OpenColumn } from "./sampling";

/** About this share of the model's time goes to the samples. */
const SAMPLING = 0.5;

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
    if (ALPHANUMERIC.test(text.slice(start, end))) yield { start, end };
    start = isInCell.indexOf(0, end);
  }
}

function openColumns(columns: readonly Field[][], found: readonly Match[], settled: readonly Span[]): OpenColumn[] {
  const values = mergeOverlaps(found.filter(isPrivateValue));
  const filled = columns.filter((cells) => 2 * cells.filter((cell) => holding(values, cell)).length > cells.length);
  return columns.map((cells) => ({
    cells: cells.filter((cell) => !isFigure(cell.value) && !holding(settled, cell)),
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
  const { signal, onProgress } = options;
  const judges = await judgesOf(open, (lists) =>
    model.detect(lists, { signal, onProgress: (share) => onProgress?.(share * SAMPLING) }),
  );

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
    onProgress: (share) => onProgress?.(SAMPLING + share * (1 - SAMPLING)),
    settled: () => mergeOverlaps([...settled, ...inferred].flatMap((span) => excerpt.fromSource(span))),
  });
  const everywhere = (span: Span): Span[] => [
    span,
    ...touching(parts, span).flatMap((part) => part.repeats.map((at) => moved(sharedBy(part, span), at - part.start))),
  ];
  const placed = hits.flatMap((hit) =>
    excerpt
      .toSource(hit)
      .flatMap(everywhere)
      .map((span) => ({ ...hit, ...span })),
  );
  return [...inferred, ...placed].sort(byPosition);
}
