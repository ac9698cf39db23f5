// All of a PDF that is not drawn on its pages: every string and stream that its catalogue leads to (ISO 32000-2).
import {
  decodePDFRawStream,
  PDFArray,
  PDFDict,
  PDFHexString,
  PDFName,
  PDFRawStream,
  PDFString,
  type PDFContext,
  type PDFObject,
} from "@cantoo/pdf-lib";
import type { Reading } from "../extract";
import { unpacked } from "../gzip";
import { collectPart } from "../office/part";
import { readParts, type Part } from "../parts";
import { decodeAs } from "../text";
import { collectXmp } from "../xmp";

/** The keys under which nothing is written: what pages draw, fonts, colours, keys, and a program's copy of the artwork. */
const TEXTLESS = new Set(
  (
    "Font ExtGState ColorSpace CS Pattern Shading AP DR MK Thumb SMask Mask Alternates OutputIntents Group PieceInfo " +
    "Dests Dest D Limits IDTree ID Encrypt DSS Perms Cert Reference Prop_Build CheckSum Measure PageLabels RoleMap " +
    "CreationDate ModDate LastModified M NM DA DS Lang Producer Creator PTEX.Fullbanner SpiderInfo Headers Templates"
  ).split(" "),
);
const LABELS = /^(?:Title|Author|Subject|Keywords)$/;
const NOT_TEXT = /[^\P{Cc}\s]|\ufffd/u;

export const entry = (dictionary: PDFDict, key: string): PDFObject | undefined => dictionary.lookup(PDFName.of(key));

export const textOf = (object?: PDFObject): string =>
  object instanceof PDFString || object instanceof PDFHexString || object instanceof PDFName ? object.decodeText() : "";

export function contentOf(stream: PDFRawStream, { out }: Reading): Uint8Array {
  // The library would unpack without a limit. Acrobat leaves the end mark off its streams.
  const isDeflated = textOf(entry(stream.dict, "Filter")) === "FlateDecode" && !entry(stream.dict, "DecodeParms");
  return isDeflated && stream.contents.length
    ? unpacked(stream.contents, out, false)
    : decodePDFRawStream(stream).decode();
}

/** Whether a key of this dictionary holds nothing that a person wrote. */
function isTextless(dictionary: PDFDict, key: string): boolean {
  if (key === "Contents") return textOf(entry(dictionary, "Type")) === "Page" || !!entry(dictionary, "ByteRange");
  const isField = ["FT", "Kids", "Parent"].some((each) => entry(dictionary, each)) && !entry(dictionary, "Popup");
  return TEXTLESS.has(key) || (key === "T" && isField);
}

/** Reads bookmarks, properties, options, scripts, forms in XML, attached files and all else, less what is `said`. */
export async function readObjects(context: PDFContext, said: Set<string>, reading: Reading): Promise<void> {
  const { out } = reading;
  const parts: Part[] = [];
  const forms: string[] = [];
  const seen = new Set<PDFObject>();
  const { Root, Info } = context.trailerInfo;
  const waiting: { key: string; object?: PDFObject; holder?: PDFDict }[] = [
    { key: "Info", object: Info },
    { key: "Root", object: Root },
  ];

  function readString(key: string, text: string, holder?: PDFDict): void {
    if (!text.trim() || NOT_TEXT.test(text) || said.has(text) || key === "XFA") return;
    // A document's own properties may have any name.
    out.once(text, LABELS.test(key) || holder === context.lookup(Info) ? key : "");
  }

  function readStream(key: string, stream: PDFRawStream): void {
    if (/^(?:Image|Form|PS)$/.test(textOf(entry(stream.dict, "Subtype")))) return;
    const content = contentOf(stream, reading);
    // Each earlier version has most of them again.
    const packed = key + decodeAs(stream.contents, "windows-1252");
    if (key !== "XFA" && said.has(packed)) return;
    said.add(packed);
    if (key === "Metadata") collectXmp(decodeAs(content, "utf-8"), out);
    else if (key === "XFA") forms.push(decodeAs(content, "utf-8"));
    else parts.push([key, content]);
  }

  out.section("details");
  for (const { key, object: reference, holder } of waiting) {
    const object = context.lookup(reference);
    if (!object || object instanceof PDFName || seen.has(object)) continue;
    seen.add(object);
    if (object instanceof PDFArray) for (const each of object.asArray()) waiting.push({ key, object: each });
    else if (object instanceof PDFRawStream) readStream(key, object);
    else readString(key, textOf(object), holder);
    const dictionary = object instanceof PDFRawStream ? object.dict : object;
    if (!(dictionary instanceof PDFDict)) continue;
    for (const [name, value] of dictionary.entries()) {
      // An attached file's streams take the name that stands beside them.
      const fileName = key === "EF" && holder && (textOf(entry(holder, "UF")) || textOf(entry(holder, "F")));
      if (fileName || !isTextless(dictionary, textOf(name))) {
        waiting.push({ key: fileName || textOf(name), object: value, holder: dictionary });
      }
    }
  }
  const form = forms.join("");
  if (form && !said.has(form)) collectPart(form, out, { except: /^(?:config|localeSet|xmpmeta)$/, labels: /^data$/ });
  said.add(form);
  await readParts(parts, reading);
}
