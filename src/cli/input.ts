import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { parsePolicy } from "../engine/policy/parse";
import type { Policy } from "../engine/policy/schema";
import { messageOf } from "../engine/validate";
import { decodeText } from "../files/text";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission was denied",
};

export const nameOf = (file: string): string => (file === "-" ? "standard input" : file);

export async function readText(file: string, encoding?: string): Promise<string> {
  try {
    return decodeText(await (file === "-" ? buffer(process.stdin) : readFile(file)), encoding);
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
    throw new Error(`Cannot read ${nameOf(file)}: ${cause}`);
  }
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
  const decode = (parts: Buffer[]): (string | Error)[] => {
    try {
      return decodeText(Buffer.concat(parts)).replace(/\r$/, "").split(LINE_END);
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
      yield* decode([...pending, chunk.subarray(0, end)]);
      pending = [];
      chunk = chunk.subarray(end + 1);
    }
    pending.push(chunk);
  }
  yield* decode(pending);
}
