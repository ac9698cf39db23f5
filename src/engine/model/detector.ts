import type { Model, ModelHit } from "../types";
import { createCascade } from "./cascade";
import { harmHits } from "./harm";
import { instructionHits } from "./instructions";
import type { Networks } from "./networks";
import { scoredTokens, type ScoredToken } from "./scores";
import { hasReadablePart } from "./scripts";
import { passes, type Thresholds } from "./thresholds";
import { tokenize, type Vocabulary } from "./tokenizer";
import { valueHits } from "./values";
import { windowsOf } from "./windows";

export function createDetector(networks: Networks, vocabulary: Vocabulary, thresholds: Thresholds): Model {
  const cascade = createCascade(networks, thresholds.screen);

  return {
    async detect(text, work, leniency) {
      const confident = (found: ModelHit[]): ModelHit[] =>
        found.filter(({ rule, score }) => passes(thresholds, rule, score, leniency));
      const hits: ModelHit[][] = [];
      // Neighbouring windows are decoded together, so a value or a sentence may lie across a cut.
      const stretches: ScoredToken[][] = [[]];
      for (const window of windowsOf(text, tokenize(text, vocabulary))) {
        const { tokens } = window;
        work?.signal?.throwIfAborted();
        work?.onProgress?.(tokens[0]!.start / text.length);
        const readable = hasReadablePart(text.slice(tokens[0]!.start, tokens.at(-1)!.end));
        const reading = readable ? await cascade(tokens, text.length >= thresholds.screenFrom) : undefined;
        if (reading) {
          stretches.at(-1)!.push(...scoredTokens(window, reading));
          hits.push(confident(harmHits(text, window, reading.harm)));
        } else if (stretches.at(-1)!.length > 0) stretches.push([]);
      }
      for (const tokens of stretches) {
        // A range that passes as both kinds of injection is reported once, as the first.
        const instructions = confident(instructionHits(text, tokens)).filter(
          (hit, index, all) => hit.start !== all[index - 1]?.start,
        );
        hits.push(confident(valueHits(text, tokens)), instructions);
      }
      return hits.flat().sort((a, b) => a.start - b.start);
    },
  };
}
