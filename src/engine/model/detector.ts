import type { Model, ModelHit, Span } from "../types";
import { yieldTurn, type Work } from "../work";
import { readDoubted, type Answer } from "./doubted";
import { genreOf, screenedGenreOf } from "./genre";
import { harmHits } from "./harm";
import { instructionHits } from "./instructions";
import { KnownNames } from "./known-names";
import type { Networks, Reading } from "./networks";
import { screenWindows } from "./passages";
import { nameHits, type Mention } from "./people";
import { merged, scoredTokens, type ScoredToken } from "./scores";
import { settleNames } from "./screened-names";
import { doubtedPart, isAllSettled, withoutSettled } from "./screening";
import { hasReadablePart } from "./scripts";
import { shareNetworks } from "./sharing";
import { calibrated, passes, type Thresholds } from "./thresholds";
import { tokenize } from "./tokenizer";
import { valuesAndMentions } from "./values";
import type { Vocabulary } from "./vocabulary";
import { windowsOf, type Window } from "./windows";

/** The kind of text is judged over this many windows, about 12 kB. A longer text may change its kind. */
const SECTION = 48;

function* sectionsOf(text: string, vocabulary: Vocabulary): Generator<Window[]> {
  let held: Window[] = [];
  for (const window of windowsOf(text, tokenize(text, vocabulary))) {
    if (hasReadablePart(text.slice(window.tokens[0]!.start, window.tokens.at(-1)!.end))) held.push(window);
    // Half a section is kept back, so that the last one is never too short to judge.
    if (held.length < 1.5 * SECTION) continue;
    yield held.slice(0, SECTION);
    held = held.slice(SECTION);
  }
  yield held;
}

/** What is known of a text that is screened, which spares the encoder. */
interface LongText {
  text: string;
  settled: Span[];
  known: KnownNames;
}

export function createDetector(unshared: Networks, vocabulary: Vocabulary, thresholds: Thresholds): Model {
  const networks = shareNetworks(unshared);

  async function readAll(windows: Window[], work?: Work): Promise<Answer[]> {
    const readings: Reading[] = [];
    for (const { tokens } of windows) {
      work?.signal?.throwIfAborted();
      readings.push(await networks.encode(tokens));
    }
    const genre = genreOf(
      windows,
      readings.map(({ genre }) => genre),
    );
    return windows.map((window, index) => ({
      window,
      tokens: scoredTokens(window, readings[index]!, genre),
      harm: readings[index]!.harm,
    }));
  }

  async function readScreened(all: Window[], { text, settled, known }: LongText, work: Work): Promise<Answer[]> {
    const windows = all.filter((window) => !isAllSettled(text, window, settled));
    if (windows.length === 0) await yieldTurn();
    work.signal?.throwIfAborted();
    if (all[0]) work.onProgress?.(all[0].tokens[0]!.start / text.length);
    const screenings = await screenWindows(windows, networks);
    const genre = screenedGenreOf(
      windows,
      screenings.map(({ genre }) => genre),
    );
    const answers: Answer[] = [];
    for (const [index, window] of windows.entries()) {
      work.signal?.throwIfAborted();
      work.onProgress?.(window.tokens[0]!.start / text.length);
      const doubts = withoutSettled(window, screenings[index]!.doubts, settled);
      const rough = settleNames(text, window, doubts, genre, known);
      const part = doubtedPart(text, window, doubts, genre, thresholds);
      const exact = part ? await readDoubted(window, part, genre, networks) : { window, tokens: [] };
      const tokens = merged(exact.tokens, rough);
      known.note(tokens);
      answers.push({ ...exact, tokens });
    }
    return answers;
  }

  return {
    async detect(text, options = {}) {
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

      const long: LongText | undefined =
        text.length < thresholds.screenFrom
          ? undefined
          : { text, settled: options.settled?.() ?? [], known: new KnownNames(text) };
      for (const windows of sectionsOf(text, vocabulary)) {
        const answers = await (long ? readScreened(windows, long, options) : readAll(windows, options));
        for (const { window, tokens, harm } of answers) {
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
    },
  };
}
