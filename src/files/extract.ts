import type { Edit } from "../engine/spans";
import type { Span } from "../engine/types";
import type { SavedAs } from "./copy-types";
import { LIMITS, Unreadable, type Cause, type Gap } from "./gaps";
import type { DrawnBox, PlacedLine, Transcript } from "./pictures/lines";
import type { Platform } from "./platform";
import type { Progress } from "./progress";
import type { Decoded } from "./text";

export type Format =
  | "text"
  | "html"
  | "pdf"
  | "image"
  | "docx"
  | "xlsx"
  | "pptx"
  | "odf"
  | "rtf"
  | "eml"
  | "msg"
  | "doc"
  | "xls"
  | "ppt"
  | "object"
  | "metafile"
  | "mbox"
  | "epub"
  | "zip"
  | "gzip"
  | "tar";

/** Where a stretch of the text comes from. In `text` and `sheet`, each line is a line or a row of the file. */
export interface Section {
  start: number;
  kind:
    | "text"
    | "line"
    | "page"
    | "slide"
    | "sheet"
    | "body"
    | "picture"
    | "notes"
    | "comments"
    | "margins"
    | "changes"
    | "earlier"
    | "details";
  name?: string | number;
  within?: string;
}

/** One page of a file that is itself a picture or a PDF. */
export interface ShownPage {
  width: number;
  height: number;
  lines: PlacedLine[];
}

/** All that could be read of a file. */
export interface Extract {
  format?: Format;
  text: string;
  sections: Section[];
  unseen: Span[];
  /** The ranges that were made out from pixels, and may hold misread characters. */
  pictured?: Span[];
  pages?: ShownPage[];
  /** What each picture says, by a hash of its pixels. */
  transcripts?: Map<string, Transcript>;
  gaps: Gap[];
  /** Whether a redacted copy can be more than its text. */
  keepsFormat?: boolean;
  /** The code page that was guessed, if any. */
  guessed?: string;
  /** For a text file: how it was written. */
  decoded?: Omit<Decoded, "text">;
}

/** Makes a copy of the file with edits to its text, which are in order. It throws if the format cannot take them. */
export interface Rewriter {
  (edits: readonly Edit[]): Uint8Array | Promise<Uint8Array>;
  /** The kind of picture that the copy is, if its own cannot be written. */
  savedAs?: SavedAs;
}

export interface Copy {
  bytes: Uint8Array;
  /** The kind of file that it is, if it could not keep the format. */
  savedAs?: SavedAs;
}

/** Makes a copy of a file that another holds: the same bytes if no edit falls in it, and its text if need be. */
export type PartCopier = (edits: readonly Edit[]) => Promise<Copy>;

export interface ReadOptions {
  platform: Platform;
  /** The encoding of a text file that has no byte-order mark. */
  encoding?: string;
  /** Takes markup or an email for plain text. */
  asText?: boolean;
  skipsPictures?: boolean;
  /** From an earlier reading of the same file. */
  transcripts?: Extract["transcripts"];
  /** What else to cover in the copy of a picture or a PDF. */
  drawn?: DrawnBox[];
  onProgress?: (share: number) => void;
}

export interface Reading {
  out: Collector;
  options: ReadOptions;
  progress: Progress;
  /** Reads a file that this one holds. */
  nested(name: string, bytes: Uint8Array): Promise<PartCopier>;
}

export type Reader = (bytes: Uint8Array, reading: Reading) => Rewriter | undefined | Promise<Rewriter | undefined>;

/** Gathers a file's text, and holds it to the limits. */
export class Collector {
  length = 0;
  guessed?: string;
  decoded?: Extract["decoded"];
  pages?: ShownPage[];
  readonly transcripts = new Map<string, Transcript>();
  /** The names of the members that are being read, outermost first. */
  readonly path: string[] = [];
  private last = "\n";
  private unpacked = 0;
  private parts: string[] = [];
  /** Where each detail of the present member stands. */
  private said = new Map<string, number>();
  private readonly sections: Section[] = [];
  private readonly unseen: Span[] = [];
  private readonly pictured: Span[] = [];
  private readonly gaps = new Map<string, Gap>();

  /** Gives the offset at which the text starts. */
  add(text: string, unseen = false): number {
    const start = this.length;
    this.expect(text.length);
    this.parts.push(text);
    this.length += text.length;
    this.last = text.at(-1) ?? this.last;
    if (unseen) this.hide({ start, end: this.length });
    return start;
  }

  /** Adds a line, unless this member has it already: an author's name stands on every change. Gives its offset. */
  once(text: string, label = ""): number {
    // A label is context, so the same text under another one is said again.
    const key = label ? `${label}: ${text}` : text;
    if (!this.said.has(key)) {
      this.separate("\n");
      if (label) this.add(`${label}: `);
      const start = this.add(text);
      this.said.set(key, start).set(text, this.said.get(text) ?? start);
    }
    return this.said.get(key)!;
  }

  async within<T>(name: string, read: () => T | Promise<T>): Promise<T> {
    const { said } = this;
    this.said = new Map();
    this.path.push(name);
    try {
      return await read();
    } finally {
      this.path.pop();
      this.said = said;
    }
  }

  get isAtLineStart(): boolean {
    return this.last === "\n";
  }

  get text(): string {
    if (this.parts.length !== 1) this.parts = [this.parts.join("")];
    return this.parts[0]!;
  }

  /** Ends a line or a word, unless it has ended. */
  separate(by: "\n" | " "): void {
    if (by === "\n" ? this.last !== by : !/\s/.test(this.last)) this.add(by);
  }

  hide({ start, end }: Span): void {
    const last = this.unseen.at(-1);
    // Hidden paragraphs that follow each other are one passage.
    if (last && start - last.end <= 1) last.end = end;
    else this.unseen.push({ start, end });
  }

  markPictured(lines: readonly PlacedLine[]): void {
    for (const { start, end } of lines.filter(({ isExact }) => !isExact)) {
      const last = this.pictured.at(-1);
      if (last && start - last.end <= 1) last.end = end;
      else this.pictured.push({ start, end });
    }
  }

  /** Marks where the next text comes from, without starting a line. */
  mark(kind: Section["kind"], name?: Section["name"]): void {
    if (this.sections.at(-1)?.start === this.length) this.sections.pop();
    this.sections.push({ start: this.length, kind, name, within: this.path.join(" › ") || undefined });
  }

  section(kind: Section["kind"], name?: Section["name"]): void {
    this.separate("\n");
    this.mark(kind, name);
  }

  gap(cause: Cause): void {
    const within = this.path.join(" › ") || undefined;
    this.gaps.set(`${cause} ${within}`, { cause, within });
  }

  expect(characters: number): void {
    if (this.length + characters > LIMITS.characters) throw new Unreadable("length");
  }

  unpack(bytes: number): void {
    this.unpacked += bytes;
    if (this.unpacked > LIMITS.unpacked) throw new Unreadable("unpacked");
  }

  extract(format: Format | undefined): Extract {
    const { text, sections, unseen, pictured, pages, transcripts, guessed, decoded } = this;
    const gaps = [...this.gaps.values()];
    return { format, text, sections, unseen, pictured, pages, transcripts, gaps, guessed, decoded };
  }
}
