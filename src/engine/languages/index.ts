// Writes restored values so that the code or the data around them still parses.
import { moved, type Edit } from "../spans";
import type { Span } from "../types";
import { html, json, shell, sql } from "./code";
import { delimited, yaml } from "./data";
import type { Fitter } from "./fitter";

/** By the names that code blocks are labelled with, and that files end in. */
const FITTERS = new Map<string, Fitter>(
  (
    [
      ["json jsonc jsonl ndjson", json],
      ["csv", delimited()],
      ["tsv", delimited("\t")],
      ["sql postgresql postgres psql sqlite tsql plsql", sql(false)],
      ["mysql mariadb", sql(true)],
      ["yaml yml", yaml],
      ["html htm xml svg", html],
      ["sh bash zsh shell console", shell],
    ] as const
  ).flatMap(([names, fitter]) => names.split(" ").map((name) => [name, fitter] as const)),
);

export const isLanguage = (name: string): boolean => FITTERS.has(name.toLowerCase());

export function checkLanguage(language: string | undefined): void {
  if (language !== undefined && !isLanguage(String(language))) {
    throw new Error(`The language must be one of ${[...FITTERS.keys()].join(", ")}, not "${language}"`);
  }
}

const FENCED = /^[ \t]*(`{3,}|~{3,})[ \t]*([\w+-]*).*\n([^]*?)(?:^[ \t]*\1[`~]*[ \t]*\r?$|(?![^]))/dgm;

/** The parts of a text that are in a language: all of it if one is named, and otherwise its labelled code blocks. */
function blocksOf(text: string, language?: string): (Span & { language: string })[] {
  if (language) return [{ start: 0, end: text.length, language: language.toLowerCase() }];
  return Array.from(text.matchAll(FENCED), ({ 2: label = "", indices }) => {
    const [start, end] = indices![3]!;
    return { start, end, language: label.toLowerCase() };
  });
}

/** Whether a text so far ends in a language in which the rest of a line can change how a value is written. */
export function needsWholeLine(text: string, language?: string): boolean {
  const last = blocksOf(text, language).at(-1);
  return last?.end === text.length && /^(?:[ct]sv|ya?ml)$/.test(last.language);
}

export function fitted(text: string, edits: readonly Edit[], language?: string): Edit[] {
  let left = [...edits];
  const done: Edit[][] = [];
  for (const { start, end, language: name } of edits.length ? blocksOf(text, language) : []) {
    const fit = FITTERS.get(name);
    if (!fit) continue;
    const inside = left.filter((edit) => edit.start >= start && edit.end <= end).map((edit) => moved(edit, -start));
    done.push(left.filter((edit) => edit.start < start));
    if (inside.length) done.push(fit(text.slice(start, end), inside).map((edit) => moved(edit, start)));
    left = left.filter((edit) => edit.end > end);
  }
  return [...done, left].flat();
}
