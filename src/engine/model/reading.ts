// Which network reads which windows of a text.
import type { Span } from "../types";
import { yieldTurn, type Work } from "../work";
import { readDoubted, type Answer } from "./doubted";
import { genreOf, screenedGenreOf } from "./genre";
import type { HelpTask } from "./help";
import { KnownNames } from "./known-names";
import type { Networks, Reading } from "./networks";
import { screenWindows } from "./passages";
import { merged, scoredTokens } from "./scores";
import { settleNames } from "./screened-names";
import { doubtedPart, isAllSettled, withoutSettled } from "./screening";
import { hasReadablePart } from "./scripts";
import type { Thresholds } from "./thresholds";
import { tokenize } from "./tokenizer";
import type { Vocabulary } from "./vocabulary";
import { windowsOf, type Window } from "./windows";

/** The kind of text is judged over this many windows, about 12 kB. A longer text may change its kind. */
const SECTION = 48;
/** A helper holds the tokens of what it is to read, so it takes no more than this many characters. */
const MOST_HELPED = 1_500_000;

export function* sectionsOf(text: string, vocabulary: Vocabulary): Generator<Window[]> {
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

export type ReadSection = (windows: Window[], work: Work) => Promise<Answer[]>;

/** The encoder reads every window. */
export function wholeReader(networks: Networks): ReadSection {
  return async (windows, work) => {
    const readings: Reading[] = [];
    for (const { tokens } of windows) {
      work.signal?.throwIfAborted();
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
  };
}

/** The encoder reads what the screener doubts, less the `settled` values and the names found in earlier sections. */
export function screenedReader(text: string, settled: Span[], networks: Networks, thresholds: Thresholds): ReadSection {
  const known = new KnownNames(text);
  return async (all, work) => {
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
  };
}

/** A helper's work. What counts is what its networks are asked, and no finding is made. */
export async function readFromEnd(
  { text, settled }: HelpTask,
  networks: Networks,
  vocabulary: Vocabulary,
  thresholds: Thresholds,
): Promise<void> {
  const sections: Window[][] = [];
  for (const windows of sectionsOf(text, vocabulary)) {
    if (windows[0] && text.length - windows[0].tokens[0]!.start <= MOST_HELPED) sections.push(windows);
  }
  const read = screenedReader(text, settled, networks, thresholds);
  while (sections.length) await read(sections.pop()!, {});
}
