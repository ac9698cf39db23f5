import { applyEdits } from "../engine/spans";
import {
  Collector,
  type Extract,
  type Format,
  type PartCopier,
  type Reader,
  type ReadOptions,
  type Rewriter,
} from "./extract";
import { isLimit, LIMITS, Unreadable } from "./gaps";
import { Progress } from "./progress";
import { editsIn } from "./slots";
import { HEAD_BYTES, refusal, sniff } from "./sniff";

const READERS: Partial<Record<string, () => Promise<Reader>>> = {
  text: async () => (await import("./plain")).readPlain,
  html: async () => (await import("./html")).readHtml,
  pdf: async () => (await import("./pdf")).readPdf,
  image: async () => (await import("./pictures")).readPicture,
  rtf: async () => (await import("./rtf")).readRtf,
  eml: async () => (await import("./eml")).readEml,
  mbox: async () => (await import("./mbox")).readMbox,
  metafile: async () => (await import("./pictures/metafile")).readMetafile,
  tar: async () => (await import("./tar")).readTar,
};

export interface Opened {
  extract: Extract;
  /** Present if a redacted copy can keep the file's format. */
  rewrite?: Rewriter;
}

/** Reads a file of any format. It never rejects: what could not be read is among the extract's gaps. */
export async function openFile(file: Uint8Array, options: ReadOptions): Promise<Opened> {
  const out = new Collector();
  const progress = new Progress(options.onProgress);
  let format: Format | undefined;

  async function readKnown(bytes: Uint8Array): Promise<Rewriter | undefined> {
    const refused = refusal(bytes.subarray(0, HEAD_BYTES), bytes.length);
    if (refused) throw new Unreadable(refused);
    const kind = options.asText ? "text" : sniff(bytes);
    const reading = { out, options, progress, nested };
    if (kind === "textless") return undefined;
    if (kind === "gzip") {
      format ??= kind;
      const content = (await import("./gzip")).unpacked(bytes, out);
      // It counts as nesting, or a file that unpacks to itself would never end. A tar file's members count anyway.
      await (sniff(content) === "tar" ? read(content) : nested("gzip", content));
      return undefined;
    }
    if (kind === "zip" || kind === "compound") {
      const open = kind === "zip" ? (await import("./archive")).openArchive : (await import("./compound")).openCompound;
      const opened = open(bytes, reading);
      format ??= opened.format;
      return opened.read();
    }
    const reader = READERS[kind];
    if (!reader) throw new Unreadable("unknown");
    format ??= kind as Format;
    return (await reader())(bytes, reading);
  }

  async function read(bytes: Uint8Array): Promise<Rewriter | undefined> {
    try {
      return await readKnown(bytes);
    } catch (error) {
      const cause = error instanceof Unreadable ? error.cause : "damaged";
      if (isLimit({ cause })) throw error;
      out.gap(cause);
      return undefined;
    }
  }

  async function nested(name: string, bytes: Uint8Array): Promise<PartCopier> {
    const start = out.length;
    // The deepest document may still have a picture in it, and that its preview.
    const isTooDeep = out.path.length >= LIMITS.depth + (/^(?:image|textless)$/.test(sniff(bytes)) ? 2 : 0);
    const rewrite = await out.within(name, () => {
      if (isTooDeep || bytes.length > LIMITS.bytes) return void out.gap(isTooDeep ? "depth" : "size");
      return read(bytes);
    });
    const end = out.length;
    return async (edits) => {
      const text = out.text.slice(start, end);
      const inside = editsIn({ at: start, text }, edits);
      if (inside.length === 0) return { bytes };
      try {
        if (rewrite) return { bytes: await rewrite(edits), savedAs: rewrite.savedAs };
      } catch {
        // A value is in something that it holds in turn, and that cannot be rewritten.
      }
      return { bytes: new TextEncoder().encode(applyEdits(text, inside).trimStart()), savedAs: "txt" };
    };
  }

  try {
    const rewrite = await read(file);
    return { extract: { ...out.extract(format), keepsFormat: !!rewrite }, rewrite };
  } catch (error) {
    // Checking the part that fits would take long, and the answer is the same: the person must choose.
    return { extract: { format, text: "", sections: [], unseen: [], gaps: [{ cause: (error as Unreadable).cause }] } };
  }
}
