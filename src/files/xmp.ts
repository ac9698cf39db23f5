import { Parser } from "htmlparser2";
import type { Collector } from "./extract";

/** The prefixes of what programs note for themselves: ids, history, camera and colour settings, fonts and thumbnails. */
const MECHANICAL =
  /^(?:xmlns|xml|x|rdf|xmpMM|xapMM|stEvt|stRef|stMfs|stFnt|stDim|stArea|x[am]m?pG(?:Img)?|x[am]m?pTPg|xmpNote|crs|crd|aux|exifEX|G[A-Z]\w+|Container|Item|hdrgm|HDRGainMap|apdi|apple\w*|illustrator|pdfa\w+|pdfuaid|pdfxid|Extensis\w+):/;
const NO_WORDS = /^(?:[\d./:+TZ-]{0,11}|\d{4}-\d\d-\d\dT.*|true|false|(?:uuid|xmp\.\w+|adobe:docid):.*|[\da-f]{32})$/i;
const PROGRAM = /:(?:CreatorTool|Producer|ICCProfile|NativeDigest|DocumentAncestors|format)$/;
const LABELS: Record<string, string> = { creator: "Author" };

/** Collects what people and programs wrote in a packet of XMP, the properties of a picture or a PDF. */
export function collectXmp(packet: string, out: Collector): void {
  const open: string[] = [];
  let text = "";
  function say(name: string | undefined, value: string): void {
    if (!name?.includes(":") || MECHANICAL.test(name) || PROGRAM.test(name)) return;
    const isBase64 = value.length >= 500 && !value.includes(" ");
    const label = name.slice(name.indexOf(":") + 1);
    if (!isBase64 && !NO_WORDS.test(value)) out.once(value, LABELS[label] ?? label);
  }
  const handler = {
    onopentag(name: string, attributes: Record<string, string>) {
      open.push(name);
      text = "";
      for (const [key, value] of Object.entries(attributes)) say(key, value.trim());
    },
    ontext: (more: string) => (text += more),
    onclosetag() {
      // The entries of a list take the name of what holds it.
      say(
        open.findLast((name) => !name.startsWith("rdf:")),
        text.trim(),
      );
      open.pop();
      text = "";
    },
  };
  new Parser(handler, { xmlMode: true }).end(packet);
}
