// How the model reads: passages are cut into windows, the screener picks some, and the encoder reads those.
import { touching } from "../spans";
import type { Model, ModelHit, ModelOptions, Passage, Scored } from "../types";
import { yieldTurn } from "../work";
import { cached } from "./cache";
import { circumstancesIn, PLACES } from "./circumstances";
import { genreAround, publishedShare } from "./genre";
import { harmIn } from "./harm";
import { instructionsIn } from "./instructions";
import type { Screening } from "./labels";
import type { Networks } from "./networks";
import { hasReadablePart } from "./scripts";
import { againstThreshold, type Thresholds } from "./thresholds";
import { tokenize } from "./tokenizer";
import { valuesIn } from "./values";
import type { Vocabulary } from "./vocabulary";
import { opensSentence, sentencesOf, stretchesOf, windowsOf, type ReadWindow, type Window } from "./windows";

/** Windows are screened and read in groups of this many tokens, about 12 kB. Only the picked ones are kept. */
const GROUP_TOKENS = 4000;
/** Beside what is picked, a token is taken along at this share of the level, since a value may trail off. */
const TRAILING = 0.4;
const SAMPLE_STEP = 12;

/** Published text is full of what these outputs of the screener see. There they count only if a policy acts on it. */
const ONLY_LOGGED: Record<string, string[]> = { anyone: ["pii.public_name"], setting: PLACES };

interface PlacedWindow extends Window {
  passage: Passage;
}

function* groupsOf(passages: readonly Passage[], vocabulary: Vocabulary): Generator<PlacedWindow[]> {
  let group: PlacedWindow[] = [];
  let size = 0;
  for (const passage of passages) {
    for (const window of windowsOf(passage.text, tokenize(passage.text, vocabulary))) {
      if (!hasReadablePart(passage.text.slice(window.tokens[0]!.start, window.tokens.at(-1)!.end))) continue;
      group.push({ ...window, passage });
      size += window.tokens.length;
      if (size < GROUP_TOKENS) continue;
      yield group;
      group = [];
      size = 0;
    }
  }
  yield group;
}

/** The places in a window where an output of the screener reaches a level. */
function placesOver(window: PlacedWindow, { pick }: Screening, label: string, level: number): number[] {
  const { tokens, from, to, passage } = window;
  // Where a cut parts a sentence, what is found on one side may go on across it.
  const isClean = (cut: number): boolean => !tokens[cut] || opensSentence(passage.text, tokens[cut - 1], tokens[cut]);
  const first = isClean(from) ? from : 0;
  const end = isClean(to) ? to : tokens.length;
  const places: number[] = [];
  for (let at = first; at < end; at++) if (pick.chanceOf(label, at) >= level) places.push(at);
  return places;
}

/** What the encoder is to read of a window. A value is known by its own sentence, and an instruction or harm by all of it. */
function pickedPart(window: PlacedWindow, screening: Screening, levels: [string, number][]): PlacedWindow[] {
  const { tokens, passage } = window;
  const over = (share: number): [string, number][] =>
    levels.flatMap(([label, level]) =>
      placesOver(window, screening, label, share * level).map((at): [string, number] => [label, at]),
    );
  const isOfValue = ([label]: [string, number]): boolean => label !== "instruction" && label !== "harm";
  const isNew = (place: [string, number]): boolean =>
    isOfValue(place) && touching(passage.covered, tokens[place[1]]!).length === 0;
  const picks = over(1);
  if (!picks.every(isOfValue)) return [window];
  if (!picks.some(isNew)) return [];
  const places = over(TRAILING)
    .filter(isNew)
    .map(([, at]) => at);
  return [{ ...sentencesOf(passage.text, window, Math.min(...places), Math.max(...places)), passage }];
}

export function createCascade(networks: Networks, vocabulary: Vocabulary, thresholds: Thresholds): Model["read"] {
  const screen = cached(networks.screen);
  const encode = cached(networks.encode);

  async function pick(windows: PlacedWindow[], options: ModelOptions): Promise<PlacedWindow[]> {
    const screenings = await screen(windows, options);
    const seemsPublished = publishedShare(windows, screenings) >= 0.5;
    const isWanted = (label: string): boolean =>
      !seemsPublished || !ONLY_LOGGED[label] || ONLY_LOGGED[label].some((rule) => options.actsOn?.(rule));
    const levels = Object.entries(thresholds.screen).filter(([label]) => isWanted(label));
    const parts = windows.map((window, at) => pickedPart(window, screenings[at]!, levels));
    // What is picked is the least like the rest, so the encoder also gets a sample by which to judge the kind of text.
    const needsSample = seemsPublished && parts.flat().length > 0;
    return parts.flatMap((part, at) => (needsSample && at % SAMPLE_STEP === 0 ? [windows[at]!] : part));
  }

  function hitsIn(text: string, windows: readonly ReadWindow[], leniency = 0): ModelHit[] {
    const scored: Scored[] = [
      ...stretchesOf(windows).flatMap((tokens) =>
        [valuesIn, circumstancesIn, instructionsIn].flatMap((find) => find(text, tokens)),
      ),
      ...windows.flatMap((window) => harmIn(text, window)),
    ];
    const genreAt = genreAround(text, windows);
    return scored
      .map((each) => againstThreshold(thresholds, each, leniency))
      .filter(({ margin }) => margin >= 0)
      .map((hit) => ({ ...hit, genre: genreAt(hit) }))
      .sort((a, b) => a.start - b.start);
  }

  return async (passages, options = {}) => {
    const starts = new Map<Passage, number>();
    let length = 0;
    for (const passage of passages) {
      starts.set(passage, length);
      length += passage.text.length;
    }
    const read = new Map(passages.map((passage) => [passage, [] as ReadWindow[]]));
    for (const group of groupsOf(passages, vocabulary)) {
      const picked = length < thresholds.screenFrom ? group : await pick(group, options);
      const readings = await encode(picked, options);
      for (const [at, window] of picked.entries())
        read.get(window.passage)!.push({ ...window, reading: readings[at]! });
      const last = group.at(-1);
      if (last) options.onProgress?.((starts.get(last.passage)! + last.tokens.at(-1)!.end) / length);
      // Cached answers come at once, and would give a cancellation no turn.
      if (length >= thresholds.screenFrom) await yieldTurn();
      options.signal?.throwIfAborted();
    }
    return passages.map((passage) => hitsIn(passage.text, read.get(passage)!, options.leniency));
  };
}
