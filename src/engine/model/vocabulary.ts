export interface Vocabulary {
  ids: Map<string, number>;
  /** By id: minus the piece's log probability, in hundredths. */
  costs: Uint16Array;
  /** What a character that is in no piece costs: more than any piece, as in Python's `tokenizers`. */
  unknownCost: number;
}

const VOCABULARY_SIZE = 84_000;
const LONGEST_PIECE = 16;
export const UNKNOWN = 1;
export const CLS = 2;
export const SEP = 3;
/** Stands before the first piece of a word. */
export const WORD_START = "▁";

/** A line is a piece, a tab and its cost. */
export function parseVocabulary(text: string): Vocabulary {
  const lines = text.trimEnd().split("\n");
  const ids = new Map<string, number>();
  const costs = new Uint16Array(lines.length);
  for (const [id, line] of lines.entries()) {
    const length = line.indexOf("\t");
    ids.set(line.slice(0, length), id);
    costs[id] = Number(line.slice(length + 1));
  }
  // A cut-off vocabulary would still tokenize, and the model would quietly read nonsense.
  if (lines.length !== VOCABULARY_SIZE) throw new Error("it is not the vocabulary that the model was trained with");
  return { ids, costs, unknownCost: costs.reduce((most, cost) => Math.max(most, cost)) + 10 };
}

export interface Piece {
  id: number;
  /** Where it ends in the word. */
  end: number;
}

/** The likeliest way to spell a word in pieces, by Viterbi's algorithm. Unknown characters in a row are one piece. */
export function piecesOf(word: string, { ids, costs, unknownCost }: Vocabulary): Piece[] {
  const best = new Array<{ cost: number; from: number; id: number } | undefined>(word.length + 1);
  best[0] = { cost: 0, from: 0, id: UNKNOWN };
  const offer = (from: number, to: number, id: number, ownCost: number): void => {
    const cost = best[from]!.cost + ownCost;
    if (cost < (best[to]?.cost ?? Infinity)) best[to] = { cost, from, id };
  };
  for (let from = 0; from < word.length;) {
    const next = from + (word.codePointAt(from)! > 0xffff ? 2 : 1);
    offer(from, next, UNKNOWN, unknownCost);
    for (let to = next; to <= Math.min(word.length, from + LONGEST_PIECE); to++) {
      const id = ids.get(word.slice(from, to));
      if (id !== undefined) offer(from, to, id, costs[id]!);
    }
    from = next;
  }
  const pieces: Piece[] = [];
  for (let end = word.length; end > 0; end = best[end]!.from) {
    const { id } = best[end]!;
    if (id !== UNKNOWN || pieces.at(-1)?.id !== UNKNOWN) pieces.push({ id, end });
  }
  return pieces.reverse();
}
