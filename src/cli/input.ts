import { readFile, stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { parsePolicy } from "../engine/policy/parse";
import type { Policy } from "../engine/policy/schema";
import { messageOf } from "../engine/validate";
import type { Extract, ReadOptions } from "../files/extract";
import { describeGap, LIMITS, Unreadable } from "../files/gaps";
import { openFile } from "../files/read";
import { sniff } from "../files/sniff";
import { decodeKnown } from "../files/text";
import { nodePlatform } from "../node/platform";
import { endProgress, showProgress } from "./progress";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission was denied",
};

export const nameOf = (file: string): string => (file === "-" ? "standard input" : file);

const cannotRead = (file: string, error: unknown): Error =>
  new Error(`Cannot read ${nameOf(file)}: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error)}`);

export async function readBytes(file: string): Promise<Uint8Array> {
  try {
    if (file !== "-" && (await stat(file)).size > LIMITS.bytes) throw new Unreadable("size");
    return await (file === "-" ? buffer(process.stdin) : readFile(file));
  } catch (error) {
    throw cannotRead(file, error);
  }
}

/** Zeros are the sign of UTF-16 that has no byte-order mark. */
const wideEncodingOf = async (bytes: Uint8Array): Promise<string | undefined> =>
  bytes.includes(0) ? (await import("../files/encoding")).detectEncoding(bytes)?.encoding : undefined;

export async function readText(file: string, encoding?: string): Promise<string> {
  const bytes = await readBytes(file);
  try {
    return decodeKnown(bytes, encoding ?? (await wideEncodingOf(bytes))).text;
  } catch (error) {
    throw cannotRead(file, error);
  }
}

export const readOptions = (encoding?: string): ReadOptions => ({
  platform: nodePlatform,
  encoding,
  onProgress: showProgress,
});

/** Reads a file of any format. Markup on standard input is a message, and is taken as it stands. */
export async function readInput(file: string, encoding?: string): Promise<{ bytes: Uint8Array; extract: Extract }> {
  const bytes = await readBytes(file);
  const asText = file === "-" && /^(?:html|eml|mbox)$/.test(sniff(bytes));
  try {
    // An encoding that the person names is never second-guessed.
    if (encoding && /^(?:text|html)$/.test(sniff(bytes))) decodeKnown(bytes, encoding);
  } catch (error) {
    throw cannotRead(file, error);
  }
  const { extract } = await openFile(bytes, { ...readOptions(encoding), asText });
  endProgress();
  const [gap] = extract.gaps;
  if (gap && !extract.text.trim()) throw new Error(`${nameOf(file)} was not checked. ${describeGap(gap)}`);
  return { bytes, extract };
}

export async function readPolicy(file: string): Promise<Policy> {
  const text = await readText(file);
  try {
    return parsePolicy(JSON.parse(text));
  } catch (error) {
    throw new Error(`${file}: ${error instanceof SyntaxError ? "The policy is not JSON. " : ""}${messageOf(error)}`);
  }
}

const LINE_END = /\r\n?|\n/;

/** Lines as they arrive, so that a program can wait for each verdict before it writes the next line. */
export async function* readLines(file: string, encoding?: string): AsyncGenerator<string | Error> {
  if (file !== "-" || encoding) return yield* (await readText(file, encoding)).split(LINE_END);
  const decode = async (parts: Buffer[]): Promise<(string | Error)[]> => {
    const bytes = Buffer.concat(parts);
    try {
      return decodeKnown(bytes, await wideEncodingOf(bytes))
        .text.replace(/\r$/, "")
        .split(LINE_END);
    } catch (error) {
      return [new Error(`Cannot read the line: ${messageOf(error)}`)];
    }
  };
  let pending: Buffer[] = [];
  // UTF-16, as PowerShell writes it, cannot be cut at a byte, and is read whole.
  let wide: boolean | undefined;
  for await (let chunk of process.stdin as AsyncIterable<Buffer>) {
    wide ??= chunk.subarray(0, 4).includes(0);
    for (let end = chunk.indexOf("\n"); end >= 0 && !wide; end = chunk.indexOf("\n")) {
      yield* await decode([...pending, chunk.subarray(0, end)]);
      pending = [];
      chunk = chunk.subarray(end + 1);
    }
    pending.push(chunk);
  }
  yield* await decode(pending);
}
