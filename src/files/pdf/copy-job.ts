import type { Edit } from "../../engine/spans";
import type { Reading } from "../extract";
import type { PlacedLine } from "../pictures/lines";
import type { Pdfium } from "./pdfium";
import type { TextLine } from "./text";

export interface PageLine extends TextLine, PlacedLine {
  /** The index of the field or text box that shows it. */
  annotation?: number;
}

/** All that a redacted copy is made from. */
export interface CopyJob {
  pdfium: Pdfium;
  bytes: Uint8Array;
  pages: PageLine[][];
  edits: readonly Edit[];
  reading: Reading;
}
