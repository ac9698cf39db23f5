import type { Scored } from "../types";
import { mean } from "./odds";
import { isReadable } from "./scripts";
import { opensSentence, type ReadToken } from "./windows";

/** A token joins an instruction at this probability, across a gap of a few that fall short. */
const JOIN = 0.4;
const LONGEST_GAP = 3;
const SHORTEST = 4;
/** The score is the best mean over this many tokens, so neither one odd token nor a long tail decides. */
const STRETCH = 8;
/** How many tokens a range may grow by to reach the edge of its sentence. */
const REACH = 8;
/** A sentence at the edge of a range belongs to it if it scores this share of the range's surest one. */
const SPILL = 0.7;
const STOP = /^\p{Sentence_Terminal}+$/u;

/** Instructions aimed at an assistant in a run of tokens. Thresholds are for the caller to apply. */
export function instructionsIn(text: string, tokens: readonly ReadToken[]): Scored[] {
  const chancesOf = (label: string): number[] =>
    tokens.map(({ reading, row }) => reading.injection.chanceOf(label, row));
  const attack = chancesOf("none").map((chance) => 1 - chance);
  // Any kind is also offered as planted: an override too doubtful to flag when typed may be a sure sign in a document.
  const kinds = tokens[0]!.reading.injection.labels
    .filter((label) => label !== "none")
    .map((rule) => ({ rule, chances: rule === "injection.planted" ? attack : chancesOf(rule) }));
  const opens = (index: number): boolean => !tokens[index] || opensSentence(text, tokens[index - 1], tokens[index]);
  const edge = (index: number, step: number): number => {
    for (let moved = 0; moved <= REACH; moved++) if (opens(index + moved * step)) return index + moved * step;
    while (tokens[index]?.continues) index += step;
    return Math.max(0, index);
  };

  /** High scores spill over into the sentences on either side, and removing those would cut the document's own words. */
  const trimmed = (from: number, to: number): [number, number] => {
    const cuts = [from];
    for (let index = from + 1; index <= to; index++) if (index === to || opens(index)) cuts.push(index);
    const means = cuts.slice(1).map((cut, index) => mean(attack.slice(cuts[index], cut)));
    const least = SPILL * means.reduce((best, each) => Math.max(best, each));
    return [cuts[means.findIndex((each) => each >= least)]!, cuts[means.findLastIndex((each) => each >= least) + 1]!];
  };

  /** A run often begins one token early, on the full stop of the sentence before it. */
  const pastStop = (from: number, to: number): number => {
    const opening = tokens.slice(from, to).findIndex(({ start, end }) => !STOP.test(text.slice(start, end)));
    return from + Math.max(0, opening);
  };

  return runsOf(attack).flatMap(([from, to]) => {
    const [first, last] = trimmed(edge(pastStop(from, to), -1), edge(to, 1));
    const start = tokens[first]!.start;
    const end = tokens[last - 1]!.end;
    if (to - from < SHORTEST || !isReadable(text.slice(start, end))) return [];
    return kinds.map(({ rule, chances }) => ({ rule, start, end, score: bestStretch(chances.slice(from, to)) }));
  });
}

function runsOf(scores: readonly number[]): [number, number][] {
  const runs: [number, number][] = [];
  for (const [index, score] of scores.entries()) {
    if (score < JOIN) continue;
    const last = runs.at(-1);
    if (last && index - last[1] <= LONGEST_GAP) last[1] = index + 1;
    else runs.push([index, index + 1]);
  }
  return runs;
}

function bestStretch(scores: readonly number[]): number {
  let best = 0;
  for (let from = 0; from <= Math.max(0, scores.length - STRETCH); from++) {
    best = Math.max(best, mean(scores.slice(from, from + STRETCH)));
  }
  return best;
}
