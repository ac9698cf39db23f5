import type { Model, ModelHit } from "../types";
import { harmHits } from "./harm";
import { instructionHits } from "./instructions";
import type { Networks } from "./networks";
import { scoredTokens, type ScoredToken } from "./scores";
import { doubtedPart, type Doubted } from "./screening";
import { hasReadablePart } from "./scripts";
import { shareNetworks } from "./sharing";
import { passes, type Thresholds } from "./thresholds";
import { tokenize, type Vocabulary } from "./tokenizer";
import { valueHits } from "./values";
import { windowsOf, type Window } from "./windows";

export function createDetector(unshared: Networks, vocabulary: Vocabulary, thresholds: Thresholds): Model {
  const networks = shareNetworks(unshared);

  async function partToRead(text: string, window: Window): Promise<Doubted | undefined> {
    const { tokens } = window;
    if (!hasReadablePart(text.slice(tokens[0]!.start, tokens.at(-1)!.end))) return undefined;
    if (text.length < thresholds.screenFrom) return window;
    return doubtedPart(window, await networks.screen(tokens), thresholds.screen);
  }

  return {
    async detect(text, work, leniency) {
      const confident = (found: ModelHit[]): ModelHit[] =>
        found.filter(({ rule, score }) => passes(thresholds, rule, score, leniency));
      const hits: ModelHit[][] = [];
      // Neighbouring windows are decoded together, so a value or a sentence may lie across a cut.
      const stretches: ScoredToken[][] = [];
      let reachedCut = false;
      for (const window of windowsOf(text, tokenize(text, vocabulary))) {
        work?.signal?.throwIfAborted();
        work?.onProgress?.(window.tokens[0]!.start / text.length);
        const part = await partToRead(text, window);
        if (part) {
          const reading = await networks.encode(part.tokens);
          if (!reachedCut || part.tokens[part.from] !== window.tokens[window.from]) stretches.push([]);
          stretches.at(-1)!.push(...scoredTokens(part, reading));
          if (!part.valuesOnly) hits.push(confident(harmHits(text, part, reading.harm)));
        }
        reachedCut = part?.tokens[part.to - 1] === window.tokens[window.to - 1];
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
