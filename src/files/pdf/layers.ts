// A PDF's layers, which ISO 32000 calls optional content.
import { PDFArray, PDFDict, PDFName, type PDFDocument } from "@cantoo/pdf-lib";
import { textOf } from "./objects";

const within = (dictionary: PDFDict | undefined, key: string): PDFDict | undefined => {
  const object = dictionary?.lookup(PDFName.of(key));
  return object instanceof PDFDict ? object : undefined;
};

function listed(dictionary: PDFDict | undefined, key: string): PDFDict[] {
  const list = dictionary?.lookup(PDFName.of(key));
  const entries = list instanceof PDFArray ? list.asArray().map((_, at) => list.lookup(at)) : [];
  return entries.filter((each) => each instanceof PDFDict);
}

/** Switches every layer of the document on, and gives the names of those that were off. */
export function switchLayersOn(document: PDFDocument): string[] {
  const properties = within(document.catalog, "OCProperties");
  const settings = within(properties, "D");
  const isOff = (dictionary: PDFDict | undefined, key: string): boolean =>
    textOf(dictionary?.lookup(PDFName.of(key))) === "OFF";
  const off = listed(properties, "OCGs").filter(
    (layer) =>
      listed(settings, "OFF").includes(layer) ||
      (isOff(settings, "BaseState") && !listed(settings, "ON").includes(layer)) ||
      isOff(within(within(layer, "Usage"), "View"), "ViewState"),
  );
  for (const layer of off) layer.delete(PDFName.of("Usage"));
  properties?.set(PDFName.of("D"), document.context.obj({}));
  return off.map((layer) => textOf(layer.lookup(PDFName.of("Name"))));
}
