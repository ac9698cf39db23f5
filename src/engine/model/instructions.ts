import type { ModelHit } from "../types";
import { belonging, isContactLine, isOwnCorrection, onlyGuards } from "./harmless-orders";
import { mean, shifted } from "./odds";
import type { ScoredToken } from "./scores";
import { isReadable } from "./scripts";
import type { Thresholds } from "./thresholds";
import { opensSentence } from "./windows";

const REWORDED = 1;
const PLANTED = 2;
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
export function instructionHits(text: string, tokens: readonly ScoredToken[], { genre }: Thresholds): ModelHit[] {
  const attack = tokens.map(({ injection }) => injection[REWORDED]! + injection[PLANTED]!);
  const opens = (index: number): boolean => !tokens[index] || opensSentence(text, tokens[index - 1], tokens[index]);
  const edge = (index: number, step: number): number => {
    for (let moved = 0; moved <= REACH; moved++) if (opens(index + moved * step)) return index + moved * step;
    while (tokens[index]?.continues) index += step;
    return Math.max(0, index);
  };

  /** Doubt spills over into the sentences on either side, and removing those would cut the document's own words. */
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
    const order = text.slice(start, end);
    if (to - from < SHORTEST || !isReadable(order) || onlyGuards(order) || isContactLine(order)) return [];
    const reworded = bestStretch(tokens.slice(from, to).map(({ injection }) => injection[REWORDED]!));
    const planted = bestStretch(attack.slice(from, to));
    // A prompt or a file of rules is made of orders to an assistant, so one more must stand out further.
    const expected = genre.instructions * tokens[from]!.genre.instructions;
    // Both are offered, because an override too doubtful to flag when typed may still be a sure sign in a document.
    return [
      // The person may take back their own words. In a document, the same sentence is someone else's.
      ...(isOwnCorrection(order)
        ? []
        : [{ rule: "injection.reworded", start, end, score: shifted(reworded, expected) }]),
      { rule: "injection.planted", start, end, score: shifted(planted, expected - belonging(text, { start, end })) },
    ];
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
