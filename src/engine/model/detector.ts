import type { Model, ModelHit, ModelOptions } from "../types";
import type { Work } from "../work";
import { genreOf, type Genre } from "./genre";
import { harmHits } from "./harm";
import { instructionHits } from "./instructions";
import type { Networks, Reading } from "./networks";
import { nameHits, type Mention } from "./people";
import { scoredTokens, type ScoredToken } from "./scores";
import { doubtedPart, settledNames, withoutSettled } from "./screening";
import { hasReadablePart } from "./scripts";
import { shareNetworks } from "./sharing";
import { calibrated, passes, type Thresholds } from "./thresholds";
import { tokenize } from "./tokenizer";
import { valuesAndMentions } from "./values";
import type { Vocabulary } from "./vocabulary";
import { windowsOf, type Doubted, type Window } from "./windows";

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

/** What the networks made of one window. */
interface Answer {
  window: Window;
  genre: Genre;
  read?: { part: Doubted; reading: Reading };
  doubts?: Float32Array;
}

/** The tokens of a window that anything is known of, in order. */
function tokensOf({ window, genre, read, doubts }: Answer): ScoredToken[] {
  const exact = read ? scoredTokens(read.part, read.reading, genre) : [];
  const rough = doubts ? settledNames(window, doubts, genre) : [];
  const start = exact[0]?.start ?? Infinity;
  const end = exact.at(-1)?.start ?? Infinity;
  return [...rough.filter((token) => token.start < start), ...exact, ...rough.filter((token) => token.start > end)];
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
    return windows.map((window, index) => ({ window, genre, read: { part: window, reading: readings[index]! } }));
  }

  async function readDoubted(windows: Window[], length: number, options: ModelOptions): Promise<Answer[]> {
    const screenings = [];
    for (const { tokens } of windows) screenings.push(await networks.screen(tokens));
    const genre = genreOf(
      windows,
      screenings.map(({ genre }) => genre),
    );
    const answers: Answer[] = [];
    for (const [index, window] of windows.entries()) {
      options.signal?.throwIfAborted();
      options.onProgress?.(window.tokens[0]!.start / length);
      const doubts = withoutSettled(window, screenings[index]!.doubts, options.settled);
      const part = doubtedPart(window, doubts, genre, thresholds);
      answers.push({ window, genre, doubts, read: part && { part, reading: await networks.encode(part.tokens) } });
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

      for (const windows of sectionsOf(text, vocabulary)) {
        const isShort = text.length < thresholds.screenFrom;
        for (const answer of await (isShort ? readAll(windows, options) : readDoubted(windows, text.length, options))) {
          const { window, read } = answer;
          const tokens = tokensOf(answer);
          const follows = stretch.at(-1)?.start === window.tokens[window.from - 1]?.start;
          if (!follows || tokens[0]?.start !== window.tokens[window.from]!.start) decode();
          stretch.push(...tokens);
          if (read && !read.part.valuesOnly) hits.push(confident(harmHits(text, read.part, read.reading.harm)));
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
