import { zipSync, type Zippable } from "fflate";
import type { Edit } from "../../engine/spans";
import type { Collector, Reading, Rewriter, Section } from "../extract";
import { rewriteSlots, type Slot } from "../slots";
import { sniff } from "../sniff";
import { decodeKnown, encodeLike } from "../text";
import type { Members } from "../zip";
import { collectPart, type Dialect } from "./part";
import { elementsNamed } from "./xml";

const XML = /\.(?:xml|rels|vml|rdf)$/i;
/** Parts that say how a document looks, or that only the saving program uses. */
const NO_CONTENT =
  /(?:^|\/)(?:\[Content_Types\]\.xml|mimetype|theme\/.*|(?:fontTable|numbering|calcChain|tableStyles|webSettings)\.xml|printerSettings\/.*|fonts\/.*|META-INF\/.*|Configurations2\/.*|layout-cache)$/;
/** A picture of the first page, with whatever stood on it. */
const THUMBNAIL = /(?:^|\/)thumbnail\.\w+$/i;
const THUMBNAIL_ENTRY = /<(?:Relationship|Override)\b[^>]*thumbnail\.\w+"[^>]*\/>/gi;
/** Copies of slide titles and sheet names, for the file manager. */
const TITLES = /<HeadingPairs>.*<\/TitlesOfParts>/s;
const PICTURE = /(?:^|\/)(?:media|Pictures|ObjectReplacements)\//;

/** The parts of an office document, and what has been read of them. */
export class Package {
  readonly slots = new Map<string, Slot[]>();
  readonly out: Collector;
  private readonly details = new Map<string, number>();

  constructor(
    readonly members: Members,
    reading: Reading,
  ) {
    this.out = reading.out;
  }

  source = (name: string): string => decodeKnown(this.members.get(name) ?? new Uint8Array()).text;

  /** The parts that match and are not read yet, with `slide2` before `slide10`. */
  unread = (pattern: RegExp): string[] =>
    [...this.members.keys()]
      .filter((name) => pattern.test(name) && !this.slots.has(name))
      .sort(new Intl.Collator("en", { numeric: true }).compare);

  read(name: string, dialect: Dialect | undefined, kind: Section["kind"], label?: Section["name"]): void {
    if (!this.members.has(name) || this.slots.has(name)) return;
    this.out.section(kind, label);
    this.slots.set(name, collectPart(this.source(name), this.out, dialect, this.details));
  }

  /** The parts that a part refers to, by the id of each reference. */
  related(name: string): Map<string, string> {
    const rows = elementsNamed(this.source(name.replace(/[^/]+$/, "_rels/$&.rels")), "Relationship");
    const resolve = (target: string): string => URL.parse(target, `file:///${name}`)?.pathname.slice(1) ?? "";
    return new Map(rows.map(({ Id = "", Target = "" }) => [Id, resolve(Target)]));
  }
}

/** Reads the parts that `readMain` knows, then every other, so that no text of the package goes unread. */
export async function readPackage(
  members: Members,
  reading: Reading,
  readMain: (parts: Package) => void,
): Promise<Rewriter> {
  const parts = new Package(members, reading);
  const embedded = new Map<string, { start: number; end: number; rewrite?: Rewriter }>();
  readMain(parts);
  const rest = parts.unread(/./);
  for (const [at, name] of rest.entries()) {
    const content = members.get(name)!;
    if (NO_CONTENT.test(name) || THUMBNAIL.test(name) || content.length === 0) continue;
    if (XML.test(name)) parts.read(name, undefined, /comment/i.test(name) ? "comments" : "details");
    else if (PICTURE.test(name) && sniff(content) !== "image") reading.out.gap("pictures");
    else {
      const start = reading.out.length;
      const shortName = name.slice(name.lastIndexOf("/") + 1);
      const rewrite = await reading.progress.part(at, rest.length, () => reading.nested(shortName, content));
      embedded.set(name, { start, end: reading.out.length, rewrite });
    }
  }

  async function rewritten(name: string, content: Uint8Array, edits: readonly Edit[]): Promise<Uint8Array> {
    const inner = embedded.get(name);
    if (inner && edits.some(({ start, end }) => start < inner.end && end > inner.start)) {
      if (!inner.rewrite) throw new Error(`${name} cannot be redacted in its own format.`);
      return inner.rewrite(edits);
    }
    if (!XML.test(name)) return content;
    const decoded = decodeKnown(content);
    const source = rewriteSlots(decoded.text, parts.slots.get(name) ?? [], edits)
      .replace(THUMBNAIL_ENTRY, "")
      .replace(TITLES, "");
    return source === decoded.text ? content : encodeLike(source, decoded);
  }

  return async (edits) => {
    const copy: Zippable = {};
    for (const [name, content] of members) {
      if (!THUMBNAIL.test(name))
        copy[name] = [await rewritten(name, content, edits), { level: XML.test(name) ? 6 : 0 }];
    }
    return zipSync(copy);
  };
}
