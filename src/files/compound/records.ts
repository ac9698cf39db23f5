// The records of an Excel 97 to 2003 workbook, by [MS-XLS].
import { partOf, viewOf } from "../bytes";
import { Unreadable } from "../gaps";
import { decodeAs } from "../text";

const BEGIN = 0x809;
const END = 0x0a;
const CONTINUE = 0x3c;
const IS_WIDE = 1;
const HAS_PHONETICS = 4;
const HAS_RUNS = 8;

/** A record with those that continue it, and a place in them. */
export class XlsRecord {
  readonly parts: Uint8Array[] = [];
  private part = 0;
  private at = 0;

  constructor(
    readonly type: number,
    readonly offset: number,
  ) {}

  /** How many bytes of the current part are not read yet. */
  get left(): number {
    return this.parts[this.part]!.length - this.at;
  }

  get isDone(): boolean {
    return this.left === 0 && this.part === this.parts.length - 1;
  }

  nextPart(): void {
    if (++this.part >= this.parts.length) throw new Unreadable("damaged");
    this.at = 0;
  }

  take(length: number): Uint8Array {
    if (length > 0 && this.left === 0) this.nextPart();
    this.at += length;
    return partOf(this.parts[this.part]!, this.at - length, length);
  }

  skip(length: number): void {
    for (let rest = length; rest > 0;) {
      if (this.left === 0) this.nextPart();
      rest -= this.take(Math.min(rest, this.left)).length;
    }
  }

  byte = (): number => this.take(1)[0]!;
  short = (): number => viewOf(this.take(2)).getUint16(0, true);
  long = (): number => viewOf(this.take(4)).getInt32(0, true);

  /** A string that goes on in the next part says anew there how wide its characters are. */
  text(length = this.short()): string {
    let flags = this.byte();
    const runs = flags & HAS_RUNS ? this.short() : 0;
    const phonetics = flags & HAS_PHONETICS ? this.long() : 0;
    let text = "";
    for (let rest = length; rest > 0;) {
      if (this.left === 0) flags = this.byte();
      const width = flags & IS_WIDE ? 2 : 1;
      const count = Math.min(rest, Math.ceil(this.left / width));
      text += decodeAs(this.take(count * width), width === 2 ? "utf-16le" : "windows-1252");
      rest -= count;
    }
    this.skip(4 * runs + phonetics);
    return text;
  }
}

export function recordsOf(stream: Uint8Array): XlsRecord[] {
  const view = viewOf(stream);
  const records: XlsRecord[] = [];
  // A chart begins and ends within its sheet.
  let open = 0;
  for (let at = 0; at + 4 <= stream.length;) {
    const type = view.getUint16(at, true);
    const length = view.getUint16(at + 2, true);
    // Zeros or leftovers fill a short stream up.
    if (records.at(-1)?.type === END && type !== BEGIN && open === 0) break;
    open += Number(type === BEGIN) - Number(type === END && open > 0);
    if (type !== CONTINUE || records.length === 0) records.push(new XlsRecord(type, at));
    records.at(-1)!.parts.push(partOf(stream, at + 4, length));
    at += 4 + length;
  }
  return records;
}
