import type { ScoredToken } from "./scores";
import { wordsIn, type Token } from "./tokenizer";

/** The column of the encoder's head for personal data. */
const PRIVATE_NAME = 1;
export const SURELY_PRIVATE = 0.9;
const CAPITALISED = /^\p{Lu}[\p{L}\p{M}]{2,}$/u;

/** The private names that have been found in one text. Where they stand again, the encoder need not read them. */
export class KnownNames {
  private readonly words = new Set<string>();

  constructor(private readonly text: string) {}

  note(tokens: readonly ScoredToken[]): void {
    for (const word of wordsIn(tokens)) {
      const isName =
        word.every(({ pii }) => pii[PRIVATE_NAME]! >= SURELY_PRIVATE) && CAPITALISED.test(this.written(word));
      if (isName) this.words.add(this.written(word));
    }
  }

  has(word: readonly Token[]): boolean {
    return this.words.size > 0 && this.words.has(this.written(word));
  }

  private written(word: readonly Token[]): string {
    return this.text.slice(word[0]!.start, word.at(-1)!.end);
  }
}
