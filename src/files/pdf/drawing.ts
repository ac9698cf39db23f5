import { blendsIn, WHITE } from "../colour";
import { boundsOf, type Bounds } from "../pictures/geometry";
import type { Page } from "./page";

export const OBJECT = { text: 1, path: 2, image: 3, shading: 4, form: 5 };
/** The text rendering modes that neither fill nor stroke. */
const UNPAINTED = [3, 7];
const MOST_GROUNDS = 500;
const IDENTITY = [1, 0, 0, 1, 0, 0];

export interface Picture extends Bounds {
  /** Its own pixels to a point. */
  density: number;
}

/** What a page draws. */
export interface Drawing {
  /** The text objects that are see-through, are on a layer that is off, or have the colour of their ground. */
  unseen: Set<number>;
  /** Those inside a form, which other pages may share. */
  nested: Set<number>;
  /** Those that are not painted, and lie on a picture that shows their words. */
  transcript: Set<number>;
  pictures: Picture[];
  /** How many shapes have curves enough to be letters that were saved as outlines. */
  outlines: number;
}

function times([a, b, c, d, e, f]: number[], [g, h, i, j, k, l]: number[]): number[] {
  const row = (x: number, y: number): number[] => [a! * x + c! * y, b! * x + d! * y];
  const [x, y] = row(k!, l!);
  return [...row(g!, h!), ...row(i!, j!), x! + e!, y! + f!];
}

export function boundsOfObject(page: Page, object: number, [a, b, c, d, e, f] = IDENTITY): Bounds {
  const { pdfium } = page;
  const [left, bottom, right, top] = pdfium.numbers("float", (w, x, y, z) =>
    pdfium.api.FPDFPageObj_GetBounds(object, w, x, y, z),
  );
  const corners = [left!, right!].flatMap((x) =>
    [bottom!, top!].map((y) => page.shown(a! * x + c! * y + e!, b! * x + d! * y + f!)),
  );
  return boundsOf(corners);
}

export function objectsOf({ pdfium: { api }, handle }: Page): number[] {
  return Array.from({ length: api.FPDFPage_CountObjects(handle) }, (_, at) => api.FPDFPage_GetObject(handle, at));
}

/** The names of the layers that an object is on. */
function layersOf({ pdfium }: Page, object: number): string[] {
  const { api } = pdfium;
  return Array.from({ length: api.FPDFPageObj_CountMarks(object) }, (_, at) => {
    const mark = api.FPDFPageObj_GetMark(object, at);
    const name = (buffer: number, length: number): number =>
      pdfium.numbers("int", (size) => api.FPDFPageObjMark_GetParamStringValue(mark, "Name", buffer, length, size))[0]!;
    return pdfium.text(name);
  }).filter(Boolean);
}

export function drawingOf(page: Page, layersOff: readonly string[] = []): Drawing {
  const { pdfium } = page;
  const { api } = pdfium;
  const drawing: Drawing = { unseen: new Set(), nested: new Set(), transcript: new Set(), pictures: [], outlines: 0 };
  /** `paper` is `null` for a picture or a gradient. */
  const grounds: (Bounds & { paper: number | null })[] = [];

  function paint(bounds: Bounds, paper: number | null): void {
    if (grounds.push({ ...bounds, paper }) > MOST_GROUNDS) grounds.splice(1, 1);
  }

  function fillOf(object: number): { colour: number; alpha: number } {
    const [red, green, blue, alpha] = pdfium.numbers("int", (r, g, b, a) =>
      api.FPDFPageObj_GetFillColor(object, r, g, b, a),
    );
    return { colour: (red! << 16) | (green! << 8) | blue!, alpha: alpha! / 255 };
  }

  function isUnseen(object: number, { left, top, right, bottom }: Bounds): boolean {
    const x = (left + right) / 2;
    const y = (top + bottom) / 2;
    const ground = grounds.findLast((each) => x >= each.left && x <= each.right && y >= each.top && y <= each.bottom);
    const paper = ground ? ground.paper : WHITE;
    const mode = api.FPDFTextObj_GetTextRenderMode(object);
    // Unpainted text on a picture is a scan's transcript.
    if (UNPAINTED.includes(mode)) return paper !== null;
    const { colour, alpha } = fillOf(object);
    return alpha < 0.05 || (mode === 0 && blendsIn(colour, paper));
  }

  function visit(object: number, matrix: number[], isInHidden = false): void {
    const isHidden =
      isInHidden || (layersOff.length > 0 && layersOf(page, object).some((name) => layersOff.includes(name)));
    const type = api.FPDFPageObj_GetType(object);
    const bounds = boundsOfObject(page, object, matrix);
    if (type === OBJECT.form) {
      const own = pdfium.structure(6, (pointer) => api.FPDFPageObj_GetMatrix(object, pointer));
      const count = api.FPDFFormObj_CountObjects(object);
      for (let at = 0; at < count; at++) visit(api.FPDFFormObj_GetObject(object, at), times(matrix, own), isHidden);
    } else if (type === OBJECT.text) {
      if (isHidden || isUnseen(object, bounds)) drawing.unseen.add(object);
      else if (UNPAINTED.includes(api.FPDFTextObj_GetTextRenderMode(object))) drawing.transcript.add(object);
      if (matrix !== IDENTITY) drawing.nested.add(object);
    } else if (type === OBJECT.image) {
      const [width, height] = pdfium.numbers("int", (w, h) => api.FPDFImageObj_GetImagePixelSize(object, w, h));
      const area = (bounds.right - bounds.left) * (bounds.bottom - bounds.top);
      drawing.pictures.push({ ...bounds, density: Math.sqrt((width! * height!) / (area || 1)) });
      paint(bounds, null);
    } else if (type === OBJECT.shading) paint(bounds, null);
    else if (pdfium.numbers("int", (fill, stroke) => api.FPDFPath_GetDrawMode(object, fill, stroke))[0]) {
      const { colour, alpha } = fillOf(object);
      if (alpha > 0.5) paint(bounds, colour);
      drawing.outlines += Math.floor(api.FPDFPath_CountSegments(object) / 16);
    }
  }

  for (const object of objectsOf(page)) visit(object, IDENTITY);
  return drawing;
}
