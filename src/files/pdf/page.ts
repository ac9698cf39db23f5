import { Unreadable } from "../gaps";
import { boundsOf, turned, type Bounds, type Point } from "../pictures/geometry";
import type { Raster } from "../pictures/raster";
import type { Pdfium } from "./pdfium";

/** Draws annotations, and writes red before blue. */
const RENDER_FLAGS = 0x01 | 0x10;
const MOST_PIXELS = 9_000_000;

/** A page as it is shown: turned upright, in points from its top left corner. */
export class Page {
  readonly handle: number;
  readonly width: number;
  readonly height: number;
  private readonly turn: number;
  private readonly centre: Point;

  constructor(
    readonly pdfium: Pdfium,
    readonly document: number,
    readonly form: number,
    index: number,
  ) {
    const { api } = pdfium;
    this.handle = api.FPDF_LoadPage(document, index);
    if (!this.handle) throw new Unreadable("damaged");
    // This also draws the fields that were saved with a value and no look.
    api.FORM_OnAfterLoadPage(this.handle, form);
    this.width = api.FPDF_GetPageWidthF(this.handle);
    this.height = api.FPDF_GetPageHeightF(this.handle);
    this.turn = (api.FPDFPage_GetRotation(this.handle) * Math.PI) / 2;
    const [left, top, right, bottom] = pdfium.structure(4, (rect) => api.FPDF_GetPageBoundingBox(this.handle, rect));
    this.centre = { x: (left! + right!) / 2, y: (top! + bottom!) / 2 };
  }

  get bounds(): Bounds {
    return { left: 0, top: 0, right: this.width, bottom: this.height };
  }

  /** From the PDF's own coordinates. */
  shown(x: number, y: number): Point {
    const point = turned({ x: x - this.centre.x, y: this.centre.y - y }, this.turn);
    return { x: point.x + this.width / 2, y: point.y + this.height / 2 };
  }

  /** Back to the PDF's own coordinates. */
  stored({ x, y }: Point): Point {
    const point = turned({ x: x - this.width / 2, y: y - this.height / 2 }, -this.turn);
    return { x: this.centre.x + point.x, y: this.centre.y - point.y };
  }

  /** The way that a direction of the PDF's own coordinates points, once shown. */
  angleOf(x: number, y: number): number {
    return Math.atan2(-y, x) + this.turn;
  }

  shownBounds([x1 = 0, y1 = 0, x2 = 0, y2 = 0]: number[]): Bounds {
    return boundsOf([this.shown(x1, y1), this.shown(x2, y2)]);
  }

  /** Draws a part of the page, at up to `wanted` pixels a point. */
  render(wanted: number, { left, top, right, bottom }: Bounds = this.bounds): { picture: Raster; scale: number } {
    const { api } = this.pdfium;
    const scale = Math.min(wanted, Math.sqrt(MOST_PIXELS / ((right - left) * (bottom - top))));
    const pixels = (points: number): number => Math.round(points * scale);
    const width = Math.max(1, pixels(right - left));
    const height = Math.max(1, pixels(bottom - top));
    const bitmap = api.FPDFBitmap_Create(width, height, 1);
    if (!bitmap) throw new Unreadable("damaged");
    api.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, 0xffffffff);
    const place = [-pixels(left), -pixels(top), pixels(this.width), pixels(this.height), 0, RENDER_FLAGS] as const;
    api.FPDF_RenderPageBitmap(bitmap, this.handle, ...place);
    api.FPDF_FFLDraw(this.form, bitmap, this.handle, ...place);
    const data = new Uint8ClampedArray(this.pdfium.bytesAt(api.FPDFBitmap_GetBuffer(bitmap), 4 * width * height));
    api.FPDFBitmap_Destroy(bitmap);
    return { picture: { data, width, height }, scale };
  }

  /** Does some work on the page, and closes it. */
  async use<T>(work: (page: Page) => T | Promise<T>): Promise<T> {
    try {
      return await work(this);
    } finally {
      this.pdfium.api.FORM_OnBeforeClosePage(this.handle, this.form);
      this.pdfium.api.FPDF_ClosePage(this.handle);
    }
  }
}
