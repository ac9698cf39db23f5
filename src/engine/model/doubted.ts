import { isPrivate, type Genre } from "./genre";
import type { Network, Networks, Reading } from "./networks";
import { mean } from "./odds";
import { merged, NO_INJECTION, scoredTokens, type ScoredToken } from "./scores";
import { hasCapital, wordsIn } from "./tokenizer";
import { partOf, type Doubted, type Window } from "./windows";

/** Columns of the token heads. */
const NOTHING = 0;
const PRIVATE_NAME = 1;
const PUBLIC_NAME = 2;
/** The shortcut is unsure of a name between these probabilities, and of any other value from the last. */
const UNSURE = { from: 0.35, to: 0.6, other: 0.3 };
/** The tokens on each side of those words that the encoder answers for, and those that it sees as well. */
const AROUND_UNSURE = { margin: 3, context: 10 };
/** A part may hold an order if this many tokens reach this probability. */
const ORDERING = { tokens: 3, from: 0.25 };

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

async function readPart(network: Network<Reading>, part: Window, genre: Genre): Promise<ScoredToken[]> {
  return scoredTokens(part, await network(part.tokens, part), genre);
}

/** Mail and chat are full of plain names, so there the encoder's shortcut is asked first, and the encoder only about the rest. */
async function valuesIn(part: Doubted, genre: Genre, { skim, encode }: Networks): Promise<ScoredToken[]> {
  const skimmed = skim && isPrivate(genre) ? await readPart(skim, part, genre) : undefined;
  if (!skimmed) return readPart(encode, part, genre);
  const unsure = wordsIn(skimmed)
    .filter((word) => !isSure(word, part))
    .flat();
  if (unsure.length === 0) return skimmed;
  const placeOf = (token: ScoredToken): number => part.from + skimmed.indexOf(token);
  const narrow = partOf(part, placeOf(unsure[0]!), placeOf(unsure.at(-1)!), AROUND_UNSURE);
  return merged(await readPart(encode, narrow, genre), skimmed);
}

/** Reads the doubted part of a window. A part can rule an order out, but only the whole shows where one ends. */
export async function readDoubted(window: Window, part: Doubted, genre: Genre, networks: Networks): Promise<Answer> {
  if (part.about === "value") {
    const tokens = await valuesIn(part, genre, networks);
    return { window, tokens: tokens.map((token) => ({ ...token, injection: NO_INJECTION })) };
  }
  if (part.tokens.length < window.tokens.length) {
    const tokens = await readPart(networks.encode, part, genre);
    const inOrder = tokens.filter(({ injection }) => 1 - injection[NOTHING]! >= ORDERING.from);
    if (inOrder.length < ORDERING.tokens) return { window, tokens };
  }
  const reading = await networks.encode(window.tokens);
  return { window, tokens: scoredTokens(window, reading, genre), harm: reading.harm };
}
