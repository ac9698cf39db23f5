import { OPS, Util } from "pdfjs-dist/legacy/build/pdf.mjs";
import { blendsIn, colourOf, TINY, WHITE } from "./colour";

type Matrix = number[];
type Box = [left: number, bottom: number, right: number, top: number];

interface State {
  matrix: Matrix;
  /** `null` for a pattern. */
  fill: number | null;
  alpha: number;
  size: number;
  mode: number;
  leading: number;
}

const IDENTITY = [1, 0, 0, 1, 0, 0];
const FILLS: number[] = [OPS.fill, OPS.eoFill, OPS.fillStroke, OPS.eoFillStroke, OPS.closeFillStroke];
/** The text rendering modes that neither fill nor stroke. */
const UNPAINTED = [3, 7];
const MOST_BACKGROUNDS = 500;

const times = (outer: Matrix, inner: ArrayLike<number>): Matrix => Util.transform(outer, inner) as Matrix;

function boxOf([left = 0, bottom = 0, right = 0, top = 0]: Iterable<number>, matrix: Matrix): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  Util.axialAlignedBoundingBox([left, bottom, right, top], matrix, box);
  return box;
}

/** Follows a page's drawing, to find text that a reader would not see: tiny, off the page, or the colour of its ground. */
export function lookAtPage(
  { fnArray, argsArray }: { fnArray: number[]; argsArray: unknown[] },
  view: number[],
): { hidden: string[]; pictures: boolean; drawn: boolean } {
  let state: State = { matrix: IDENTITY, fill: 0, alpha: 1, size: 0, mode: 0, leading: 0 };
  let line = IDENTITY;
  const saved: State[] = [];
  const grounds: { box: Box; paper: number | null }[] = [];
  const hidden = [""];
  let pictures = false;

  const paint = (box: Box, paper: number | null): void => {
    if (grounds.push({ box, paper }) > MOST_BACKGROUNDS) grounds.splice(1, 1);
  };
  const move = (x: number, y: number): void => {
    line = times(line, [1, 0, 0, 1, x, y]);
    if (y) hidden[hidden.length - 1] += " ";
  };

  function isUnseen(): boolean {
    const [, , c = 0, d = 0, x = 0, y = 0] = times(state.matrix, line);
    const inside = ([left, bottom, right, top]: number[], margin = 0): boolean =>
      x >= left! - margin && x <= right! + margin && y >= bottom! - margin && y <= top! + margin;
    if (!inside(view, 20) || Math.abs(state.size) * Math.hypot(c, d) <= TINY) return true;
    const ground = grounds.findLast(({ box }) => inside(box));
    const paper = ground ? ground.paper : WHITE;
    // Unpainted text on a picture is a scan's transcript.
    if (UNPAINTED.includes(state.mode)) return paper !== null;
    return state.alpha < 0.05 || (state.mode === 0 && blendsIn(state.fill ?? undefined, paper));
  }

  function show(glyphs: (number | { unicode: string } | null)[]): void {
    const text = glyphs
      .map((glyph) => (typeof glyph === "number" ? (glyph < -150 ? " " : "") : glyph?.unicode))
      .join("");
    if (isUnseen()) hidden[hidden.length - 1] += text;
    else if (text.trim() && hidden.at(-1)) hidden.push("");
  }

  for (const [index, operator] of fnArray.entries()) {
    const args = argsArray[index] as never[];
    const [first, second, third] = (args ?? []) as [never, never, never];
    if (operator === OPS.save || operator === OPS.paintFormXObjectBegin) {
      saved.push(state);
      state = { ...state, matrix: operator === OPS.save ? state.matrix : times(state.matrix, first ?? IDENTITY) };
    } else if (operator === OPS.restore || operator === OPS.paintFormXObjectEnd) {
      // A picture that is not decoded leaves only the transform that placed it.
      if (operator === OPS.restore && fnArray[index - 1] === OPS.transform) {
        paint(boxOf([0, 0, 1, 1], state.matrix), null);
        pictures = true;
      }
      state = saved.pop() ?? state;
    } else if (operator === OPS.transform) state.matrix = times(state.matrix, args);
    else if (operator === OPS.setFillRGBColor) state.fill = colourOf(first) ?? null;
    else if (operator === OPS.setFillColorN) state.fill = null;
    else if (operator === OPS.shadingFill) paint(view as Box, null);
    else if (operator === OPS.setGState) state.alpha = new Map<string, number>(first).get("ca") ?? state.alpha;
    else if (operator === OPS.setFont) state.size = second;
    else if (operator === OPS.setTextRenderingMode) state.mode = first;
    else if (operator === OPS.setLeading) state.leading = first;
    else if (operator === OPS.beginText) line = IDENTITY;
    else if (operator === OPS.nextLine) move(0, -state.leading);
    else if (operator === OPS.moveText) move(first, second);
    else if (operator === OPS.showText) show(first);
    else if (operator === OPS.setLeadingMoveText) {
      state.leading = -second;
      move(first, second);
    } else if (operator === OPS.setTextMatrix) {
      line = Array.from(first);
      hidden[hidden.length - 1] += " ";
    } else if (operator === OPS.constructPath && FILLS.includes(first) && third && state.alpha > 0.5) {
      paint(boxOf(third, state.matrix), state.fill);
    }
  }
  // Many filled shapes and no text are letters that were saved as outlines.
  return { hidden: hidden.map((run) => run.trim()), pictures, drawn: grounds.length > 20 };
}
