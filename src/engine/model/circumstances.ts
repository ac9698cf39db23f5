import { ALPHANUMERIC } from "../text/search";
import type { Scored } from "../types";
import { mean } from "./odds";
import { isReadable } from "./scripts";
import { wordsIn } from "./tokenizer";
import type { ReadToken } from "./windows";

/** The columns of the head for personal data that are no value of one person. */
export const PLACES = ["pii.organisation", "pii.place"];
/** A word joins a finding at this probability. */
const JOIN = 0.25;
const INSIDE_PHRASE = /^[^\n|\t]{0,3}$/;

/** Each run of words that one column of an output scores highly. */
function runsOf(text: string, words: readonly ReadToken[][], output: "pii" | "fact", rule: string): Scored[] {
  const runs: (Scored & { scores: number[] })[] = [];
  let isOpen = false;
  for (const word of words) {
    const score = mean(word.map(({ reading, row }) => reading[output].chanceOf(rule, row)));
    const { start } = word[0]!;
    const { end } = word.at(-1)!;
    const last = runs.at(-1);
    if (score >= JOIN && last && isOpen && INSIDE_PHRASE.test(text.slice(last.end, start))) {
      last.scores.push(score);
      last.end = end;
    } else if (score >= JOIN) runs.push({ rule, start, end, score, scores: [score] });
    isOpen = score >= JOIN;
  }
  return runs.map(({ scores, ...run }) => ({ ...run, score: mean(scores) }));
}

/** Organisations, places and sensitive facts in a run of tokens. A fact may have any other finding inside it. */
export function circumstancesIn(text: string, tokens: readonly ReadToken[]): Scored[] {
  const words = wordsIn(tokens).filter((word) => ALPHANUMERIC.test(text.slice(word[0]!.start, word.at(-1)!.end)));
  const facts = tokens[0]!.reading.fact.labels.filter((label) => label !== "none");
  return [
    ...PLACES.flatMap((rule) => runsOf(text, words, "pii", rule)),
    ...facts.flatMap((rule) => runsOf(text, words, "fact", rule)),
  ].filter(({ start, end }) => isReadable(text.slice(start, end)));
}
