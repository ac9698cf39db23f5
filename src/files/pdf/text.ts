import { TINY } from "../colour";
import { angleBetween, turned, type Point } from "../pictures/geometry";
import type { Line } from "../pictures/lines";
import type { Drawing } from "./drawing";
import type { Page } from "./page";

/** In multiples of the font's size: the gap that parts two words, and the one that parts two cells. */
const WORD_GAP = 0.17;
const CELL_GAP = 1.3;
const ASCENT = 0.86;
const DESCENT = 0.24;
const OFF_PAGE = 20;
/** PDFium's code for a hyphen at the end of a line. */
const HYPHEN = 2;
const NO_BREAK_SPACE = 0xa0;

export interface TextLine extends Line {
  /** Some of it is drawn inside a form. */
  isNested?: boolean;
}

interface Style {
  angle: number;
  size: number;
  unseen: boolean;
  isNested: boolean;
  isTranscript: boolean;
}

/** A character, in coordinates that are turned so that it reads from left to right. */
interface Glyph extends Style {
  text: string;
  left: number;
  right: number;
  baseline: number;
  followsSpace: boolean;
}

function* glyphsOf(page: Page, textPage: number, drawing: Drawing): Iterable<Glyph> {
  const { pdfium } = page;
  const { api } = pdfium;
  const styles = new Map<number, Style>();
  const isOffPage = ({ x, y }: Point): boolean =>
    Math.min(x, y) < -OFF_PAGE || x > page.width + OFF_PAGE || y > page.height + OFF_PAGE;

  function styleOf(object: number, at: number, origin: Point): Style {
    const [a, b, c, d] = pdfium.structure(6, (matrix) => api.FPDFText_GetMatrix(textPage, at, matrix));
    const stated = api.FPDFText_GetFontSize(textPage, at);
    const size = Math.abs(stated) * Math.hypot(c!, d!);
    const unseen = size <= TINY || isOffPage(origin) || drawing.unseen.has(object);
    const angle = page.angleOf(a! * stated, b! * stated);
    return { angle, size, unseen, isNested: drawing.nested.has(object), isTranscript: drawing.transcript.has(object) };
  }

  let followsSpace = false;
  const count = api.FPDFText_CountChars(textPage);
  for (let at = 0; at < count; at++) {
    const code = api.FPDFText_GetUnicode(textPage, at);
    // The spaces and line ends that PDFium guesses are wrong for text that is turned.
    if (api.FPDFText_IsGenerated(textPage, at) === 1 || code > 0x10ffff) continue;
    if ((code <= 32 && code !== HYPHEN) || code === NO_BREAK_SPACE) {
      followsSpace = true;
      continue;
    }
    const [x, y] = pdfium.numbers("double", (a, b) => api.FPDFText_GetCharOrigin(textPage, at, a, b));
    const origin = page.shown(x!, y!);
    const object = api.FPDFText_GetTextObject(textPage, at);
    const style = styles.get(object) ?? styleOf(object, at, origin);
    styles.set(object, style);
    const box = page.shownBounds(pdfium.structure(4, (rect) => api.FPDFText_GetLooseCharBox(textPage, at, rect)));
    const start = turned(origin, -style.angle);
    const middle = turned({ x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 }, -style.angle);
    const text = code === HYPHEN ? "-" : String.fromCodePoint(code);
    const right = Math.max(start.x, 2 * middle.x - start.x);
    if (Number.isFinite(right + style.size + style.angle)) {
      yield { ...style, text, left: start.x, right, baseline: start.y, followsSpace };
    }
    followsSpace = false;
  }
}

function goesOn(last: Glyph, next: Glyph): boolean {
  const size = Math.max(last.size, next.size);
  if (last.unseen !== next.unseen || angleBetween(last.angle, next.angle) > 0.02) return false;
  const gap = Math.max(next.left - last.right, last.left - next.right);
  return Math.abs(next.baseline - last.baseline) < 0.45 * size && gap < CELL_GAP * size && !isStepBack(last, next);
}

/** Arabic and Hebrew run from right to left, but a step back in other text starts another cell. */
const isStepBack = (last: Glyph, next: Glyph): boolean =>
  next.right < last.left && /^[!-\u058f]{2}$/.test(last.text + next.text) && /\p{L}/u.test(last.text + next.text);

/** Some programs make bold text by drawing each letter twice. */
const repeats = (last: Glyph, next: Glyph): boolean =>
  next.text === last.text && next.left !== last.left && Math.abs(next.left - last.left) < (last.right - last.left) / 3;

function lineOf(run: Glyph[]): TextLine {
  const left = run.reduce((least, glyph) => Math.min(least, glyph.left), Infinity);
  const right = run.reduce((most, glyph) => Math.max(most, glyph.right), -Infinity);
  const { size, baseline, angle, unseen } = run.reduce((large, glyph) => (glyph.size > large.size ? glyph : large));
  const gaps = run.slice(1).map((glyph, at) => Math.max(glyph.left - run[at]!.right, run[at]!.left - glyph.right));
  // Letters may be spaced out. A word then ends at a gap that is wider than theirs.
  const spacing = gaps.length >= 4 ? Math.max(0, gaps.toSorted((a, b) => a - b)[gaps.length >> 2]!) : 0;
  let text = "";
  const cuts: number[] = [];
  for (const [at, glyph] of run.entries()) {
    if (at > 0 && (glyph.followsSpace || gaps[at - 1]! - spacing > WORD_GAP * glyph.size)) {
      text += " ";
      cuts.push(run[at - 1]!.right - left);
    }
    text += glyph.text;
    while (cuts.length < text.length) cuts.push(glyph.left - left);
  }
  cuts.push(run.at(-1)!.right - left);
  const centre = turned({ x: (left + right) / 2, y: baseline - (size * (ASCENT - DESCENT)) / 2 }, angle);
  const box = { ...centre, width: right - left, height: size * (ASCENT + DESCENT), angle };
  // Where the letters do not follow each other from left to right, a value has no box but the line's.
  const isInOrder = cuts.every((cut, at) => at === 0 || cut >= cuts[at - 1]! - size);
  const isNested = run.some((glyph) => glyph.isNested);
  const isTranscript = run.some((glyph) => glyph.isTranscript);
  return { text, box, cuts: isInOrder ? cuts : undefined, unseen, isExact: !isTranscript, isNested };
}

export function textLines(page: Page, drawing: Drawing): TextLine[] {
  const textPage = page.pdfium.api.FPDFText_LoadPage(page.handle);
  const runs: Glyph[][] = [];
  for (const glyph of glyphsOf(page, textPage, drawing)) {
    const last = runs.at(-1)?.at(-1);
    if (!last || !goesOn(last, glyph)) runs.push([glyph]);
    else if (!repeats(last, glyph)) runs.at(-1)!.push(glyph);
  }
  page.pdfium.api.FPDFText_ClosePage(textPage);
  // A shadow is the whole line again, a little to one side.
  const seen = new Map<string, TextLine>();
  return runs.map(lineOf).filter((line) => {
    const twin = seen.get(line.text);
    seen.set(line.text, line);
    return !twin || Math.hypot(twin.box.x - line.box.x, twin.box.y - line.box.y) > line.box.height / 6;
  });
}
