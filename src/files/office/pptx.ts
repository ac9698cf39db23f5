import { colourOf, WHITE } from "../colour";
import type { Package } from "./package";
import { elementsNamed, nearest, type Element } from "./xml";

const MAIN = "ppt/presentation.xml";

/** Notes what hides text on a slide of this size. */
function styleWithin(width: number, height: number): (element: Element) => void {
  let corner = { x: 0, y: 0 };
  return (element) => {
    const { name, attributes, parent } = element;
    const shape = nearest(element, /^(?:sp|graphicFrame)$/);
    if (name === "sld" && attributes.show === "0") element.look.hidden = true;
    else if (name === "cNvPr" && shape && /^(?:1|true)$/.test(attributes.hidden ?? "")) shape.look.hidden = true;
    else if (name === "rPr" && parent && attributes.sz) parent.look.size = Number(attributes.sz) / 100;
    else if (name === "off") corner = { x: Number(attributes.x), y: Number(attributes.y) };
    else if (name === "ext" && parent?.name === "xfrm" && shape && !nearest(shape, /^grpSp$/)) {
      const right = corner.x + Number(attributes.cx);
      const bottom = corner.y + Number(attributes.cy);
      if (corner.x >= width || corner.y >= height || right < 0 || bottom < 0) shape.look.hidden = true;
    } else if (name === "alpha" && Number(attributes.val) < 5000 && parent?.parent?.parent?.name === "rPr") {
      nearest(element, /^rPr$/)!.parent!.look.hidden = true;
    } else if (name.endsWith("Clr") && parent?.name === "solidFill") {
      const colour = attributes.val === "bg1" ? WHITE : colourOf(attributes.val);
      const filled = parent.parent;
      if (filled?.name === "rPr") filled.parent!.look.ink = colour;
      else if (/^(?:sp|tc)Pr$/.test(filled?.name ?? "")) filled!.parent!.look.paper = colour ?? null;
      else if (filled?.name === "bgPr") nearest(filled, /^cSld$/)!.look.paper = colour ?? null;
    }
  };
}

export function readPresentation(parts: Package): void {
  const source = parts.source(MAIN);
  const [size] = elementsNamed(source, "sldSz");
  const dialect = { style: styleWithin(Number(size?.cx), Number(size?.cy)) };
  const slides = parts.related(MAIN);
  // The slide's own `id` and its reference share a local name, so the reference is read from the tag.
  const order = Array.from(source.matchAll(/<(?:\w+:)?sldId\s[^>]*?\w:id="([^"]+)"/g), ([, id = ""]) => slides.get(id));
  for (const [index, slide = ""] of order.entries()) {
    parts.read(slide, dialect, "slide", index + 1);
    for (const name of parts.related(slide).values()) {
      if (name.includes("notesSlide")) parts.read(name, undefined, "notes", index + 1);
      else if (/comments\/|diagrams\/data|charts\//.test(name)) parts.read(name, undefined, "slide", index + 1);
    }
  }
  // Every layout repeats the same few prompts.
  for (const name of parts.unread(/(?:Layout|Master)\d+\.xml$/)) parts.read(name, { isRun: () => false }, "details");
}
