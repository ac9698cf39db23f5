import { findRule } from "../catalogue";
import { sharedBy, touching } from "../spans";
import type { Field } from "../structure/field";
import { mayBeName, PEOPLE_SHARE } from "../structure/fit";
import type { Model, ModelHit, Span } from "../types";
import { hasSeveralWords, lookOf } from "./cells";

/** About two windows of the model's for each column. */
const SAMPLE = { values: 48, characters: 480 };
/** A longer cell is prose, of which a sample says nothing. */
const LONGEST_CELL = 60;
/** A column's people are private from this share, since a list alone gives the model little to go by. */
const PRIVATE_SHARE = 0.3;

type Finding = Pick<ModelHit, "rule" | "score">;

/** What a column's sample says of one of its cells: that it is a value, that it is none, or that it must be read. */
export type Judge = (value: string) => Finding | "nothing" | "read";

interface Sampled extends Span {
  value: string;
  /** The first value that the model finds in it, and how many of its characters all of them cover. */
  hit?: ModelHit;
  covered: number;
}

/** Different values from all over a column, since it may be sorted. */
function sampleOf(cells: readonly Field[]): string[] {
  const values = [...new Set(cells.map(({ value }) => value))].filter(({ length }) => length <= LONGEST_CELL);
  const meanLength = values.reduce((sum, { length }) => sum + length + 1, 0) / values.length;
  const count = Math.min(values.length, SAMPLE.values, Math.ceil(SAMPLE.characters / meanLength));
  return Array.from({ length: count || 0 }, (_, at) => values[Math.floor((at * values.length) / count)]!);
}

const kindOf = ({ rule }: Finding): string | undefined => findRule(rule)?.label;

/** The finding that enough of a sample has to stand for its column. */
function usualFinding(sample: readonly Sampled[], isBesideValues: boolean): Finding | undefined {
  const hits = sample.flatMap(({ hit, covered, value }) => (hit && 2 * covered > value.length ? [hit] : []));
  const alike = hits
    .map((hit) => hits.filter((other) => kindOf(other) === kindOf(hit)))
    .find(({ length }) => length > 2 && length >= PEOPLE_SHARE * sample.length);
  if (!alike) return undefined;
  const score = alike.reduce((sum, hit) => sum + hit.score, 0) / alike.length;
  const personal = alike.filter(({ rule }) => rule !== "pii.public_name");
  const isPublic = !isBesideValues && personal.length < PRIVATE_SHARE * alike.length;
  return { rule: isPublic ? "pii.public_name" : (personal[0]?.rule ?? "pii.name"), score };
}

/** The looks of which a sample has no values, but for the model's usual slips. */
function harmlessLooks(sample: readonly Sampled[]): Set<string> {
  const looks = [...new Set(sample.map(({ value }) => lookOf(value)))].filter((look) => {
    const alike = sample.filter(({ value }) => lookOf(value) === look);
    const found = alike.filter(({ hit }) => hit).length;
    // Like codes are of one kind. Like words may be mixed, as the payees of an account are.
    return found < PEOPLE_SHARE * alike.length && (found <= 1 || /\d/.test(alike[0]!.value));
  });
  return new Set(looks);
}

function judgeBy(sample: readonly Sampled[], isBesideValues: boolean): Judge {
  const found = sample.filter(({ hit }) => hit).map(({ value }) => value);
  const usual = usualFinding(sample, isBesideValues);
  if (!usual) {
    const harmless = harmlessLooks(sample);
    return (value) =>
      hasSeveralWords(value) || found.includes(value) || !harmless.has(lookOf(value)) ? "read" : "nothing";
  }
  if (kindOf(usual) === "PERSON") return (value) => (mayBeName(value) ? usual : "read");
  const looks = new Set(found.map(lookOf));
  return (value) => (looks.has(lookOf(value)) ? usual : "read");
}

export interface OpenColumn {
  /** Those that no rule has settled. */
  cells: Field[];
  /** Whether rules have filled another column of its table with private values. */
  isBesideValues: boolean;
}

/** Shows the model a list from each column, under its heading. It tells a list's kind better than a cell's in a row. */
export async function judgesOf(columns: readonly OpenColumn[], detect: Model["detect"]): Promise<Judge[]> {
  let lists = "";
  const samples = columns.map(({ cells }) => {
    const values = sampleOf(cells);
    if (values.length) lists += `\n\n${cells[0]!.label}`;
    return values.map((value): Sampled => {
      lists += `\n${value}`;
      return { value, start: lists.length - value.length, end: lists.length, covered: 0 };
    });
  });
  const all = samples.flat();
  for (const hit of lists ? await detect(lists) : []) {
    for (const cell of kindOf(hit) ? touching(all, hit) : []) {
      const { start, end } = sharedBy(cell, hit);
      cell.hit ??= hit;
      cell.covered += end - start;
    }
  }
  return samples.map((sample, at): Judge => {
    const judge = judgeBy(sample, columns[at]!.isBesideValues);
    return (value) => (value.length > LONGEST_CELL ? "read" : judge(value));
  });
}
