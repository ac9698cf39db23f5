import type { Genre } from "./genre";
import type { Networks } from "./networks";
import { mean } from "./odds";
import { NO_INJECTION, scoredTokens, type ScoredToken } from "./scores";
import { hasCapital, wordsIn } from "./tokenizer";
import type { Doubted, Window } from "./windows";

/** Columns of the token heads. */
const NOTHING = 0;
const PRIVATE_NAME = 1;
const PUBLIC_NAME = 2;
/** From this share of private text, little hangs on whether a name is public, which the shortcut judges less well. */
const PRIVATE = 0.5;
/** The shortcut is unsure of a name between these probabilities, and of any other value from the last. */
const UNSURE = { from: 0.35, to: 0.6, other: 0.3 };
/** A part may hold an order if this many tokens reach this probability. */
const ORDERING = { tokens: 3, from: 0.4 };

function isSure(word: readonly ScoredToken[], { suspects }: Doubted): boolean {
  const chanceOf = (column: number): number => mean(word.map(({ pii }) => pii[column]!));
  const name = chanceOf(PRIVATE_NAME) + chanceOf(PUBLIC_NAME);
  const other = 1 - chanceOf(NOTHING) - name;
  // It overlooks names in lower case, and dates, so it can clear the screener's suspicion only of a capitalised word.
  const mayClear = hasCapital(word[0]!) || !word.some(({ start }) => suspects.includes(start));
  return other < UNSURE.other && (name > UNSURE.to || (name < UNSURE.from && mayClear));
}

/** What the networks made of one window. */
export interface Answer {
  window: Window;
  /** Those of its tokens that anything is known of, in order. */
  tokens: ScoredToken[];
  harm?: Float32Array;
}

/** Mail and chat are full of plain names, so there the encoder's shortcut is asked first. */
async function valuesIn(part: Doubted, genre: Genre, { skim, encode }: Networks): Promise<ScoredToken[]> {
  const skimmed = skim && genre.private >= PRIVATE ? scoredTokens(part, await skim(part.tokens), genre) : undefined;
  return skimmed && wordsIn(skimmed).every((word) => isSure(word, part))
    ? skimmed
    : scoredTokens(part, await encode(part.tokens), genre);
}

/** Reads the doubted part of a window. A part can rule an order out, but only the whole shows where one ends. */
export async function readDoubted(window: Window, part: Doubted, genre: Genre, networks: Networks): Promise<Answer> {
  if (part.about === "value") {
    const tokens = await valuesIn(part, genre, networks);
    return { window, tokens: tokens.map((token) => ({ ...token, injection: NO_INJECTION })) };
  }
  if (part.tokens.length < window.tokens.length) {
    const tokens = scoredTokens(part, await networks.encode(part.tokens), genre);
    const inOrder = tokens.filter(({ injection }) => 1 - injection[NOTHING]! >= ORDERING.from);
    if (inOrder.length < ORDERING.tokens) return { window, tokens };
  }
  const reading = await networks.encode(window.tokens);
  return { window, tokens: scoredTokens(window, reading, genre), harm: reading.harm };
}
