import type { Model, ModelHit, ModelOptions } from "../types";
import { harmHits } from "./harm";
import { helpFrom, type StartHelper } from "./help";
import { instructionHits } from "./instructions";
import type { Networks } from "./networks";
import { nameHits, type Mention } from "./people";
import { screenedReader, sectionsOf, wholeReader, type ReadSection } from "./reading";
import type { ScoredToken } from "./scores";
import { shareNetworks } from "./sharing";
import { calibrated, passes, type Thresholds } from "./thresholds";
import { valuesAndMentions } from "./values";
import type { Vocabulary } from "./vocabulary";

export function createDetector(
  unshared: Networks,
  vocabulary: Vocabulary,
  thresholds: Thresholds,
  startHelper?: StartHelper,
): Model {
  const help = helpFrom(startHelper);
  const networks = shareNetworks(unshared, help.answerTo);

  async function hitsIn(text: string, read: ReadSection, options: ModelOptions): Promise<ModelHit[]> {
    const { leniency } = options;
    const confident = (found: ModelHit[]): ModelHit[] =>
      found.map((hit) => calibrated(thresholds, hit)).filter((hit) => passes(thresholds, hit, leniency));
    const hits: ModelHit[][] = [];
    const mentions: Mention[][] = [];
    // Neighbouring windows are decoded together, so a value or a sentence may lie across a cut.
    let stretch: ScoredToken[] = [];

    function decode(): void {
      const found = valuesAndMentions(text, stretch);
      // A range that passes as both kinds of injection is reported once, as the first.
      const instructions = confident(instructionHits(text, stretch, thresholds)).filter(
        (hit, index, all) => hit.start !== all[index - 1]?.start,
      );
      hits.push(confident(found.values), instructions);
      mentions.push(found.mentions.map((mention) => ({ ...mention, ...calibrated(thresholds, mention) })));
      stretch = [];
    }

    for (const windows of sectionsOf(text, vocabulary)) {
      for (const { window, tokens, harm } of await read(windows, options)) {
        const follows = stretch.at(-1)?.start === window.tokens[window.from - 1]?.start;
        if (!follows || tokens[0]?.start !== window.tokens[window.from]!.start) decode();
        stretch.push(...tokens);
        if (harm) hits.push(confident(harmHits(text, window, harm)));
      }
    }
    decode();
    const values = hits.flat().filter(({ rule }) => /^(?:pii|secret)\./.test(rule));
    const names = nameHits(text, mentions.flat(), values, thresholds, leniency);
    hits.push(names.filter((hit) => passes(thresholds, hit, leniency)));
    return hits.flat().sort((a, b) => a.start - b.start);
  }

  return {
    async detect(text, options = {}) {
      if (text.length < thresholds.screenFrom) return hitsIn(text, wholeReader(networks), options);
      const settled = options.settled?.() ?? [];
      const read = screenedReader(text, settled, networks, thresholds);
      return help.during({ text, settled }, () => hitsIn(text, read, options));
    },
  };
}
