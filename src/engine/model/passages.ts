import { COLUMNS } from "./doubts";
import type { Networks, Screening } from "./networks";
import type { Token } from "./tokenizer";
import type { Window } from "./windows";

/** About one window in this many ends a passage, by its own words, so that an edit leaves the others in the cache. */
export const USUAL_WINDOWS = 8;
const MOST_WINDOWS = 16;

/** Windows in a row, as one run of tokens, and where each of them begins in it. */
interface Passage {
  tokens: Token[];
  members: { window: Window; offset: number }[];
}

function endsPassage({ tokens, from, to }: Window): boolean {
  let sum = 0;
  for (let at = from; at < to; at++) sum += tokens[at]!.id;
  return sum % USUAL_WINDOWS === 0;
}

function passagesOf(windows: readonly Window[]): Passage[] {
  const passages: Passage[] = [];
  let open: Passage | undefined;
  for (const window of windows) {
    let offset = open?.tokens.lastIndexOf(window.tokens[0]!) ?? -1;
    if (!open || offset < 0) {
      open = { tokens: [], members: [] };
      passages.push(open);
      offset = 0;
    }
    open.tokens.push(...window.tokens.slice(open.tokens.length - offset));
    open.members.push({ window, offset });
    if (endsPassage(window) || open.members.length === MOST_WINDOWS) open = undefined;
  }
  return passages;
}

/** The screener's answer for each window. It reads neighbours in one run, so their shared context is read once. */
export async function screenWindows(windows: readonly Window[], { screen }: Networks): Promise<Screening[]> {
  const screenings: Screening[] = [];
  for (const { tokens, members } of passagesOf(windows)) {
    const { doubts, genre } = await screen(tokens);
    for (const { window, offset } of members) {
      screenings.push({ doubts: doubts.subarray(offset * COLUMNS, (offset + window.tokens.length) * COLUMNS), genre });
    }
  }
  return screenings;
}
