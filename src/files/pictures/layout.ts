import type { Collector } from "../extract";
import { angleBetween, turned, type Bounds } from "./geometry";
import type { Line, PlacedLine } from "./lines";

/** A line as it lies once the page is upright. */
interface Piece<T> extends Bounds {
  line: T;
}

/** A cell of a row. If it is prose, the lines under it follow it, and not their neighbours in the next column. */
type Block<T> = Piece<T>[];

const COLUMN_LINES = 4;
const PROSE = /(?:\S+ ){5}|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]{12}/u;
/** The end of a line and the start of the next, where a key or an address was too long for one. */
const CUT_TOKEN = { end: /(?=\S*\d)[\w+/=.-]{14}$/, start: /^[\w+/=-]{2,}(?:\.[\w-]+)*["',;]*$/ };

const heightOf = ({ top, bottom }: Bounds): number => bottom - top;

function mainAngle(lines: readonly Line[]): number {
  const longest = lines.toSorted((a, b) => b.text.length - a.text.length).slice(0, 15);
  const distance = ({ box }: Line): number =>
    longest.reduce((sum, other) => sum + angleBetween(box.angle, other.box.angle) * other.text.length, 0);
  return longest.toSorted((a, b) => distance(a) - distance(b))[0]?.box.angle ?? 0;
}

function rowsOf<T extends Line>(lines: readonly T[], angle: number): Piece<T>[][] {
  const pieces = lines.map((line) => {
    const { x, y } = turned(line.box, -angle);
    const { width, height } = line.box;
    return { line, left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
  });
  const rows: Piece<T>[][] = [];
  for (const piece of pieces.sort((a, b) => a.top + a.bottom - b.top - b.bottom)) {
    const first = rows.at(-1)?.[0];
    const shared = first ? Math.min(first.bottom, piece.bottom) - Math.max(first.top, piece.top) : 0;
    if (first && shared > 0.55 * Math.min(heightOf(first), heightOf(piece))) rows.at(-1)!.push(piece);
    else rows.push([piece]);
  }
  return rows.map((row) => row.sort((a, b) => a.left - b.left));
}

/** The one piece of a row that goes on with a block. Two under it are the cells of a table. */
function sequelOf<T extends Line>(block: Block<T>, row: Piece<T>[]): Piece<T> | "ended" | undefined {
  const last = block.at(-1)!;
  const left = Math.min(block[0]!.left, last.left);
  const right = Math.max(block[0]!.right, last.right);
  const height = heightOf(last);
  if (row[0]!.top - last.bottom > (block.length > 2 ? 1.5 : 0.7) * height) return "ended";
  const [piece, other] = row.filter((each) => each.left < right && each.right > left);
  if (!piece) return undefined;
  const fits = Math.abs(piece.left - left) < 3 * height && piece.right < right + 6 * height;
  return fits && !other ? piece : "ended";
}

function blocksOf<T extends Line>(rows: Piece<T>[][]): Block<T>[][] {
  const open = new Set<Block<T>>();
  return rows.map((row) => {
    const taken = new Set<Piece<T>>();
    for (const block of open) {
      const sequel = sequelOf(block, row);
      if (sequel === undefined) continue;
      if (sequel === "ended" || taken.has(sequel)) open.delete(block);
      else {
        block.push(sequel);
        taken.add(sequel);
      }
    }
    const blocks = row.filter((piece) => !taken.has(piece)).map((piece) => [piece]);
    for (const block of blocks) if (PROSE.test(block[0]!.line.text)) open.add(block);
    return blocks;
  });
}

/** A column of prose waits for whatever stands to its left, even if that begins lower. */
function inReadingOrder<T>(rows: Block<T>[][]): Block<T>[][] {
  const entries = rows.flatMap((row) => {
    const apart = row.filter((block) => block.length >= COLUMN_LINES);
    const rest = row.filter((block) => !apart.includes(block));
    const top = row[0]?.[0]!.top ?? 0;
    return [...(rest.length ? [rest] : []), ...apart.map((block) => [block])].map((cells) => ({ cells, turn: top }));
  });
  const columns = entries.filter(({ cells }) => cells[0]!.length >= COLUMN_LINES);
  for (const column of columns.toSorted((a, b) => a.cells[0]![0]!.left - b.cells[0]![0]!.left)) {
    const [block] = column.cells as [Block<T>];
    const left = Math.min(...block.map((piece) => piece.left));
    for (const { cells, turn } of entries) {
      const first = cells[0]![0]!;
      const isBeside = first.right <= left && first.top < block.at(-1)!.bottom;
      if (isBeside && turn >= column.turn) column.turn = turn + 0.01;
    }
  }
  return entries.sort((a, b) => a.turn - b.turn).map(({ cells }) => cells);
}

function separator(previous: Piece<Line>, next: Piece<Line>, isSameRow: boolean, margin: number): string {
  if (isSameRow) return next.left - previous.right < 0.7 * heightOf(previous) ? " " : "\t";
  const isUnder = next.left <= previous.left + heightOf(next) && Math.abs(next.top - previous.bottom) < heightOf(next);
  const isFull = previous.right > margin - heightOf(previous) && previous.line.text.length >= 40;
  const isCut = CUT_TOKEN.end.test(previous.line.text) && CUT_TOKEN.start.test(next.line.text);
  return isUnder && isFull && isCut && !/^[A-Z_]+=./.test(next.line.text) ? "" : "\n";
}

function addUpright<T extends Line>(out: Collector, lines: readonly T[], angle: number): (T & PlacedLine)[] {
  const rows = rowsOf(lines, angle);
  const margin = rows.reduce((right, row) => Math.max(right, row.at(-1)!.right), -Infinity);
  const placed: (T & PlacedLine)[] = [];
  let previous: Piece<T> | undefined;
  out.separate("\n");
  for (const row of inReadingOrder(blocksOf(rows))) {
    for (const [column, block] of row.entries()) {
      for (const [index, piece] of block.entries()) {
        const isSameRow = column > 0 && index === 0 && row[column - 1]!.length === 1;
        if (previous) out.add(separator(previous, piece, isSameRow, margin));
        const start = out.add(piece.line.text, piece.line.unseen);
        placed.push({ ...piece.line, start, end: out.length });
        previous = piece;
      }
    }
  }
  return placed;
}

/**
 * Adds lines in reading order: row by row with tabs between cells, and prose column by column. Text that runs another
 * way comes next, and what nobody would see comes last, so that neither breaks into a sentence.
 */
export function addLines<T extends Line>(out: Collector, lines: readonly T[]): (T & PlacedLine)[] {
  const placed: (T & PlacedLine)[][] = [];
  for (let rest of [lines.filter(({ unseen }) => !unseen), lines.filter(({ unseen }) => unseen)]) {
    while (rest.length) {
      const angle = mainAngle(rest);
      const isAskew = ({ box }: Line): boolean => angleBetween(box.angle, angle) > Math.PI / 6;
      const upright = rest.filter((line) => !isAskew(line));
      placed.push(addUpright(out, upright, angle));
      rest = rest.filter(isAskew);
    }
  }
  return placed.flat();
}
