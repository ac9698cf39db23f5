import { boxAround, type Bounds } from "../pictures/geometry";
import type { Line } from "../pictures/lines";
import type { Page } from "./page";

const SUBTYPE = { link: 2, freeText: 3, stamp: 13, popup: 16, widget: 20 };
/** Push buttons, check boxes and radio buttons. */
const BUTTONS = [1, 2, 3];
const SIGNATURE = 7;
/** The Hidden and NoView flags. */
const NOT_SHOWN = 0x22;

/** A form field, a comment or a link. */
export interface Annotation {
  index: number;
  /** A field's name, which is context for its value. */
  label?: string;
  /** What it shows on the page. */
  shown?: Line;
  /** What it says only when it is opened. */
  notes: string[];
  unseen: boolean;
  /** Where it shows something that has no text of its own. */
  picture?: Bounds;
}

function addressOf({ pdfium, document }: Page, handle: number): string {
  const { api } = pdfium;
  const action = api.FPDFLink_GetAction(api.FPDFAnnot_GetLink(handle));
  return pdfium.text((buffer, length) => api.FPDFAction_GetURIPath(document, action, buffer, length), "utf-8");
}

function annotationOf(page: Page, handle: number, index: number): Annotation {
  const { pdfium, form } = page;
  const { api } = pdfium;
  const subtype = api.FPDFAnnot_GetSubtype(handle);
  const unseen = Boolean(api.FPDFAnnot_GetFlags(handle) & NOT_SHOWN);
  const bounds = page.shownBounds(pdfium.structure(4, (rect) => api.FPDFAnnot_GetRect(handle, rect)));
  const box = boxAround([
    { x: bounds.left, y: bounds.top },
    { x: bounds.right, y: bounds.bottom },
  ]);
  const line = (text: string): Line | undefined => (text.trim() ? { text, box, unseen, isExact: true } : undefined);
  const entry = (key: string): string =>
    pdfium.text((buffer, length) => api.FPDFAnnot_GetStringValue(handle, key, buffer, length));
  const field = (part: "Value" | "Name" | "AlternateName"): string =>
    pdfium.text((buffer, length) => api[`FPDFAnnot_GetFormField${part}`](form, handle, buffer, length));
  const plain = { index, unseen, notes: [] };

  // A pop-up repeats its parent.
  if (subtype === SUBTYPE.popup) return plain;
  if (subtype === SUBTYPE.link) return { ...plain, notes: [addressOf(page, handle)] };
  if (subtype === SUBTYPE.widget) {
    const type = api.FPDFAnnot_GetFormFieldType(form, handle);
    if (type === SIGNATURE) return { ...plain, picture: bounds };
    const value = BUTTONS.includes(type) ? "" : field("Value") || entry("V");
    return { ...plain, label: field("AlternateName") || field("Name"), shown: line(value) };
  }
  const contents = entry("Contents") || entry("RC").replace(/<[^>]*>/g, " ");
  if (subtype === SUBTYPE.freeText) return { ...plain, shown: line(contents), notes: [entry("T")] };
  return {
    ...plain,
    notes: [entry("T"), contents],
    picture: subtype === SUBTYPE.stamp ? bounds : undefined,
  };
}

export function annotationsOf(page: Page): Annotation[] {
  const { api } = page.pdfium;
  return Array.from({ length: api.FPDFPage_GetAnnotCount(page.handle) }, (_, index) => {
    const handle = api.FPDFPage_GetAnnot(page.handle, index);
    const annotation = annotationOf(page, handle, index);
    api.FPDFPage_CloseAnnot(handle);
    return annotation;
  });
}
