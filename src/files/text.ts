const MARKS: [encoding: string, bytes: number[]][] = [
  ["utf-32", [0xff, 0xfe, 0, 0]],
  ["utf-32", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

// Their bytes can pass for text, yet the words inside would not be seen.
const CONTAINERS: [name: string, magic: string][] = [
  ["a PDF", "%PDF-"],
  ["a zip archive or an office document", "PK\x03\x04"],
  ["an RTF document", "{\\rtf"],
];

const SAMPLE = 4096;

/** Text in Latin script, saved as UTF-16 without a mark, has a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, SAMPLE);
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < Math.max(2, sample.length / 8) || Math.min(even, odd) * 8 > Math.max(even, odd)) return;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new Error(`the encoding "${encoding}" is not supported. Save the text as UTF-8`);
  }
}

/** Reads plain text. A byte-order mark decides, then `declared`. A legacy code page is never guessed. */
export function decodeText(bytes: Uint8Array, declared?: string): string {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  const container = CONTAINERS.find(([, magic]) => head.startsWith(magic));
  if (container) throw new Error(`it is ${container[0]}, and only plain text can be read`);

  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0];
  const decoder = decoderFor(marked ?? declared ?? unmarkedUtf16(bytes) ?? "utf-8");
  try {
    // Outside streaming mode, some Node releases read windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    if (!marked && !declared && bytes.subarray(0, SAMPLE).includes(0)) throw new Error("it is binary, not text");
    const advice = marked ? "It may be damaged" : "Name its encoding, as in --encoding windows-1252";
    const [readable = ""] = new TextDecoder(decoder.encoding).decode(bytes).split("\ufffd", 1);
    const line = readable.split("\n").length;
    throw new Error(
      `it is not valid ${decoder.encoding.toUpperCase()}${line > 1 ? ` from line ${line}` : ""}. ${advice}`,
    );
  }
}
