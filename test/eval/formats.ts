import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Span } from "../../src/engine/types";

export const readText = (...path: string[]): string => readFileSync(join(...path), "utf8").replace(/^\ufeff/, "");

export const readJson = <T>(...path: string[]): T => JSON.parse(readText(...path)) as T;

export function readJsonLines<T>(...path: string[]): T[] {
  return readText(...path)
    .split("\n")
    .filter((line) => line.trim())
    .map((line) => JSON.parse(line) as T);
}

interface Source {
  repo: string;
  path: string;
  role: string;
  files?: string[];
}

/** The paths of a repository's files that its folder's SOURCES.json gives to evaluation. */
export function evalFiles(data: string, folder: string, repository: string, under = "", role = "eval"): string[] {
  return readJson<Source[]>(data, folder, "SOURCES.json")
    .filter((source) => source.repo === repository && source.role === role && source.path.startsWith(under))
    .flatMap(({ path, files = [path] }) => files)
    .map((path) => join(data, folder, repository.replace("/", "+"), path));
}

export function csvLines(text: string): string[][] {
  const lines: string[][] = [[]];
  for (const [, quoted, bare = "", end] of text.trimEnd().matchAll(/(?:"((?:[^"]|"")*)"|([^,\r\n]*))(,|\r?\n|$)/g)) {
    lines.at(-1)!.push(quoted?.replaceAll('""', '"') ?? bare);
    if (!end) break;
    if (end !== ",") lines.push([]);
  }
  return lines;
}

/** The records of a CSV file, keyed by its header. */
export function parseCsv(text: string): Record<string, string>[] {
  const [header = [], ...records] = csvLines(text);
  return records.map((cells) => Object.fromEntries(header.map((name, index) => [name, cells[index] ?? ""])));
}

/** Python counts code points, and the engine counts UTF-16 units. */
export function fromCodePoints(text: string, start: number, end: number): Span {
  const offset = (points: number): number => [...text].slice(0, points).join("").length;
  return { start: offset(start), end: offset(end) };
}

/** Joins tokens with spaces, and each run of marked tokens into one range. */
export function joinTokens(tokens: string[], marked: (index: number) => boolean): { text: string; values: Span[] } {
  const values: Span[] = [];
  let start = 0;
  for (const [index, token] of tokens.entries()) {
    const end = start + token.length;
    if (marked(index) && index > 0 && marked(index - 1)) values.at(-1)!.end = end;
    else if (marked(index)) values.push({ start, end });
    start = end + 1;
  }
  return { text: tokens.join(" "), values };
}
