export interface Vocabulary {
  ids: ReadonlyMap<string, number>;
  /** By id: minus the piece's log probability, in hundredths. */
  costs: Uint16Array;
  /** By the hash of some letters, whether a piece may be just those, or begin with them. Most lookups end here. */
  marks: Uint8Array;
  /** What a character that is in no piece costs: more than any piece, as in Python's `tokenizers`. */
  unknownCost: number;
}

export const VOCABULARY_SIZE = 84_000;
export const UNKNOWN = 1;
export const CLS = 2;
export const SEP = 3;
/** Stands before the first piece of a word. */
export const WORD_START = "▁";

const BEGINS = 1;
const WHOLE = 2;
const HASH_MASK = 0xfffff;

const withUnit = (hash: number, unit: number): number => (Math.imul(hash + 1, 40_503) + unit) & HASH_MASK;

/** A line is a piece, a tab and its cost. */
export function parseVocabulary(text: string): Vocabulary {
  const lines = text.trimEnd().split("\n");
  const ids = new Map<string, number>();
  const costs = new Uint16Array(lines.length);
  const marks = new Uint8Array(HASH_MASK + 1);
  for (let id = 0; id < lines.length; id++) {
    const line = lines[id]!;
    const length = line.indexOf("\t");
    ids.set(line.slice(0, length), id);
    costs[id] = Number(line.slice(length + 1));
    for (let at = 0, hash = 0; at < length; at++) {
      hash = withUnit(hash, line.charCodeAt(at));
      marks[hash]! |= at === length - 1 ? BEGINS | WHOLE : BEGINS;
    }
  }
  return { ids, costs, marks, unknownCost: costs.reduce((most, cost) => Math.max(most, cost)) + 10 };
}

export interface Piece {
  id: number;
  /** Where it ends in the word. */
  end: number;
}

/** The likeliest way to spell a word in pieces, by Viterbi's algorithm. Unknown characters in a row are one piece. */
export function piecesOf(word: string, { ids, costs, marks, unknownCost }: Vocabulary): Piece[] {
  const best = new Array<{ cost: number; from: number; id: number } | undefined>(word.length + 1);
  best[0] = { cost: 0, from: 0, id: UNKNOWN };
  for (let from = 0; from < word.length;) {
    const next = from + (word.codePointAt(from)! > 0xffff ? 2 : 1);
    for (let to = from + 1, hash = 0; to <= word.length; to++) {
      hash = withUnit(hash, word.charCodeAt(to - 1));
      if (to > next && marks[hash] === 0) break;
      const id = marks[hash]! & WHOLE ? ids.get(word.slice(from, to)) : undefined;
      if (to < next || (id === undefined && to > next)) continue;
      const cost = best[from]!.cost + (id === undefined ? unknownCost : costs[id]!);
      if (cost < (best[to]?.cost ?? Infinity)) best[to] = { cost, from, id: id ?? UNKNOWN };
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
