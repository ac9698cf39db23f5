import { getDocument, type PDFDocumentProxy, type PDFPageProxy } from "pdfjs-dist/legacy/build/pdf.mjs";
// Once loaded, it parses in this thread, which is already a worker or the command line's own.
import "pdfjs-dist/legacy/build/pdf.worker.mjs";
import type { Reader, Reading } from "./extract";
import { Unreadable } from "./gaps";
import { lookAtPage } from "./pdf-drawing";
import { withUnseenRuns } from "./unseen-runs";

interface Attached {
  filename: string;
  content?: Uint8Array;
}

interface Annotation {
  fieldType?: string;
  fieldName?: string;
  alternativeText?: string;
  fieldValue?: string | string[] | null;
  contentsObj?: { str: string };
  titleObj?: { str: string };
  richText?: { str: string };
  unsafeUrl?: string;
  subtype?: string;
  annotationFlags?: number;
  file?: Attached;
}

/** The Hidden and NoView flags. */
const NOT_SHOWN = 0x22;

function linesOf(annotation: Annotation): (string | undefined)[] {
  const { fieldType, fieldName, alternativeText, fieldValue, titleObj, contentsObj, richText, unsafeUrl } = annotation;
  // A field's name is context for its value.
  const field =
    fieldType !== "Btn" && fieldValue?.length ? `${alternativeText || fieldName}: ${String(fieldValue)}` : "";
  // A pop-up repeats its parent.
  return annotation.subtype === "Popup" ? [] : [field, titleObj?.str, contentsObj?.str || richText?.str, unsafeUrl];
}

/** Says whether the page has text, or is a picture with none. */
async function readPage(page: PDFPageProxy, { out }: Reading, files: Attached[]): Promise<"text" | "scan" | "blank"> {
  const { items } = await page.getTextContent({ disableNormalization: true });
  const plain = items.map((item) => ("str" in item ? item.str + (item.hasEOL ? "\n" : "") : "")).join("");
  const { hidden, pictures, drawn } = lookAtPage(await page.getOperatorList({ annotationMode: 0 }), page.view);
  const { text, unseen } = withUnseenRuns(plain, hidden);
  out.section("page", page.pageNumber);
  const offset = out.add(text);
  for (const { start, end } of unseen) out.hide({ start: offset + start, end: offset + end });

  for (const annotation of (await page.getAnnotations({ intent: "any" })) as Annotation[]) {
    for (const line of linesOf(annotation)) {
      if (line?.trim()) out.add(`\n${line}`, Boolean((annotation.annotationFlags ?? 0) & NOT_SHOWN));
    }
    if (annotation.file) files.push(annotation.file);
  }
  page.cleanup();
  if (text.trim() && pictures) out.gap("pictures");
  return text.trim() ? "text" : pictures || drawn ? "scan" : "blank";
}

async function readDocument(pdf: PDFDocumentProxy, reading: Reading): Promise<void> {
  const { out, options } = reading;
  const files = Object.values(((await pdf.getAttachments()) ?? {}) as Record<string, Attached>);
  const kinds = new Set<string>();
  for (let number = 1; number <= pdf.numPages; number++) {
    kinds.add(await readPage(await pdf.getPage(number), reading, files));
    options.onProgress?.(number / pdf.numPages);
  }
  if (kinds.has("scan")) out.gap(kinds.has("text") ? "pictures" : "scan");

  const info = (await pdf.getMetadata()).info as Record<string, unknown>;
  out.section("details");
  for (const name of ["Title", "Author", "Subject", "Keywords"]) {
    if (typeof info[name] === "string" && info[name]) out.add(`${name}: ${info[name]}\n`);
  }
  // Such a form keeps its content in XML, and its pages say only that a newer viewer is needed.
  if (info.IsXFAPresent && !info.IsAcroFormPresent) out.gap("unknown");
  for (const { filename, content } of files) if (content) await reading.nested(filename, content);
}

export const readPdf: Reader = async (bytes, reading) => {
  const task = getDocument({
    // pdf.js takes the buffer for its own.
    data: new Uint8Array(bytes),
    isEvalSupported: false,
    disableFontFace: true,
    useSystemFonts: false,
    useWorkerFetch: false,
    useWasm: false,
    // Pictures are not read, so none is decoded.
    maxImageSize: 0,
    verbosity: 0,
    BinaryDataFactory: class {
      fetch({ kind, filename }: { kind: string; filename: string }): Promise<Uint8Array> {
        const map = kind === "cMapUrl" ? reading.options.characterMap?.(filename) : undefined;
        return map ?? Promise.reject(new Error(`${filename} is not needed to read text.`));
      }
    },
  });
  try {
    await readDocument(await task.promise, reading);
    return undefined;
  } catch (error) {
    throw (error as Error).name === "PasswordException" ? new Unreadable("password") : error;
  } finally {
    await task.destroy();
  }
};
