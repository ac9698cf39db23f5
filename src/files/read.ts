import { Collector, type Extract, type Format, type Reader, type ReadOptions, type Rewriter } from "./extract";
import { isLimit, LIMITS, Unreadable } from "./gaps";
import { HEAD_BYTES, refusal, sniff } from "./sniff";

const READERS: Partial<Record<string, () => Promise<Reader>>> = {
  text: async () => (await import("./plain")).readPlain,
  html: async () => (await import("./html")).readHtml,
  pdf: async () => (await import("./pdf")).readPdf,
  rtf: async () => (await import("./rtf")).readRtf,
  eml: async () => (await import("./eml")).readEml,
};

export interface Opened {
  extract: Extract;
  /** Present if a redacted copy can keep the file's format. */
  rewrite?: Rewriter;
}

/** An Office file with a password is an old-style container, with the real package in a stream of this name. */
const isEncryptedOffice = (bytes: Uint8Array): boolean =>
  new TextDecoder("utf-16le").decode(bytes).includes("EncryptedPackage");

/** Reads a file of any format. It never rejects: what could not be read is among the extract's gaps. */
export async function openFile(file: Uint8Array, options: ReadOptions = {}): Promise<Opened> {
  const out = new Collector();
  let format: Format | undefined;

  async function readKnown(bytes: Uint8Array): Promise<Rewriter | undefined> {
    const refused = refusal(bytes.subarray(0, HEAD_BYTES), bytes.length);
    if (refused) throw new Unreadable(refused);
    const [kind, reading] = [options.asText ? "text" : sniff(bytes), { out, options, nested }];
    if (kind === "zip") {
      const opened = (await import("./archive")).openArchive(bytes, reading);
      format ??= opened.format;
      return opened.read();
    }
    const reader = READERS[kind];
    if (!reader) throw new Unreadable(isEncryptedOffice(bytes) ? "password" : "legacy");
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

  async function nested(name: string, bytes: Uint8Array): Promise<Rewriter | undefined> {
    if (out.path.length >= LIMITS.depth) return void out.gap("depth");
    out.path.push(name);
    const rewrite = bytes.length > LIMITS.bytes ? void out.gap("size") : await read(bytes);
    out.path.pop();
    return rewrite;
  }

  try {
    const rewrite = await read(file);
    return { extract: out.extract(format), rewrite };
  } catch (error) {
    // Checking the part that fits would take long, and the answer is the same: the person must choose.
    return { extract: { format, text: "", sections: [], unseen: [], gaps: [{ cause: (error as Unreadable).cause }] } };
  }
}
