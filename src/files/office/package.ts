import { zipSync, type Zippable } from "fflate";
import type { Edit } from "../../engine/spans";
import type { Collector, Reading, Rewriter, Section } from "../extract";
import { readInlaid, type Inlaid } from "../inlaid";
import { inOwnFormat, readParts, type Part } from "../parts";
import { collectScraps } from "../scraps";
import { rewriteSlots, type Slot } from "../slots";
import { sniff } from "../sniff";
import { decodeKnown, encodeLike } from "../text";
import type { Members } from "../zip";
import { collectPart, type Dialect } from "./part";
import { elementsNamed } from "./xml";

const XML = /\.(?:xml|rels|vml|rdf|svg)$/i;
/**
 * The printer's settings, scrambled fonts, signatures, zeros left by a save, the order of calculation, a picture of the first page, and
 * second forms of a picture or an object that the package also has in another.
 */
const TEXTLESS =
  /^mimetype$|^layout-cache$|^(?:_xmlsignatures|\[trash\])\/|^ObjectReplacements\/|\/printerSettings\d*\.bin$|\/calcChain\.xml$|\.(?:odttf|fntdata|wdp)$|\/vbaProjectSignature\w*\.bin$|(?:^|\/)thumbnail\.\w+$/i;
/** Form controls, toolbars and a program's own notes. */
const SCRAPS = /\/(?:activeX|attachedToolbars|customProperty)\d*\.bin$/;
const THUMBNAIL = /(?:^|\/)thumbnail\.\w+$/i;
const THUMBNAIL_ENTRY = /<(?:Relationship|Override|manifest:file-entry)\b[^>]*thumbnail\.\w+"[^>]*\/>/gi;
/** Copies of slide titles and sheet names, for the file manager. */
const TITLES = /<HeadingPairs>.*<\/TitlesOfParts>/s;
/** Data that a firm's programs add. SharePoint adds its description too. */
const OWN_DATA: Dialect = { labels: /./, except: /^schema$/ };

/** What has been read of an XML part. `changes` gives the edits to its source that its slots do not. */
export interface ReadPart {
  slots: Slot[];
  inlaid: Inlaid[];
  changes?: (source: string, edits: readonly Edit[]) => Edit[];
}

/** The parts of an office document, and what has been read of them. */
export class Package {
  readonly done = new Map<string, ReadPart>();
  readonly out: Collector;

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
      .filter((name) => pattern.test(name) && !this.done.has(name))
      .sort(new Intl.Collator("en", { numeric: true }).compare);

  read(name: string, dialect: Dialect | undefined, kind: Section["kind"], label?: Section["name"]): void {
    if (!this.members.has(name) || this.done.has(name)) return;
    this.out.section(kind, label);
    this.done.set(name, collectPart(this.source(name), this.out, dialect));
  }

  /** The parts that a part refers to, by the id of each reference. */
  related(name: string): Map<string, string> {
    const rows = elementsNamed(this.source(name.replace(/[^/]+$/, "_rels/$&.rels")), "Relationship");
    const resolve = (target: string): string => URL.parse(target, `file:///${name}`)?.pathname.slice(1) ?? "";
    return new Map(rows.map(({ Id = "", Target = "" }) => [Id, resolve(Target)]));
  }
}

const shortName = (name: string): string => name.slice(name.lastIndexOf("/") + 1);

/** Reads the parts that `readMain` knows, then every other, so that no text of the package goes unread. */
export async function readPackage(
  members: Members,
  reading: Reading,
  readMain: (parts: Package) => void,
): Promise<Rewriter> {
  const parts = new Package(members, reading);
  readMain(parts);
  const others: string[] = [];
  for (const name of parts.unread(/./).filter((each) => !TEXTLESS.test(each))) {
    const content = members.get(name)!;
    if (sniff(content) !== "text" || !(XML.test(name) || SCRAPS.test(name))) others.push(name);
    else if (SCRAPS.test(name)) collectScraps(content, reading.out);
    else
      parts.read(
        name,
        name.startsWith("customXml/") ? OWN_DATA : undefined,
        /comment/i.test(name) ? "comments" : "details",
      );
  }
  const copiers = await readParts(
    others.map((name): Part => [shortName(name), members.get(name)!]),
    reading,
  );
  const inlaid = new Map<string, (edits: readonly Edit[]) => Promise<Edit[]>>();
  for (const [name, part] of parts.done) inlaid.set(name, await readInlaid(shortName(name), part.inlaid, reading));

  async function rewritten(name: string, content: Uint8Array, edits: readonly Edit[]): Promise<Uint8Array> {
    const part = parts.done.get(name);
    if (!part) return others.includes(name) ? inOwnFormat(copiers[others.indexOf(name)]!, edits) : content;
    const decoded = decodeKnown(content);
    const changes = [...(await inlaid.get(name)!(edits)), ...(part.changes?.(decoded.text, edits) ?? [])];
    const source = rewriteSlots(decoded.text, part.slots, edits, changes)
      .replace(THUMBNAIL_ENTRY, "")
      .replace(TITLES, "");
    return source === decoded.text ? content : encodeLike(source, decoded);
  }

  return async (edits) => {
    // OpenDocument's readers look for this member first.
    const copy: Zippable = members.has("mimetype") ? { mimetype: new Uint8Array() } : {};
    for (const [name, content] of members) {
      if (THUMBNAIL.test(name)) continue;
      copy[name] = [await rewritten(name, content, edits), { level: XML.test(name) ? 6 : 0 }];
    }
    return zipSync(copy);
  };
}
