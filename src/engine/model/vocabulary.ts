export interface Vocabulary {
  ids: ReadonlyMap<string, number>;
  /** By id: minus the piece's log probability, in hundredths. */
  costs: Uint16Array;
  /** By `openingAt`, the length of the longest piece that begins so. */
  longest: Uint8Array;
  /** What a character that is in no piece costs: more than any piece, as in Python's `tokenizers`. */
  unknownCost: number;
}

export const UNKNOWN = 1;
export const CLS = 2;
export const SEP = 3;
/** Stands before the first piece of a word. */
export const WORD_START = "▁";

/** Three code units as one 16-bit number. */
const openingAt = (word: string, at: number): number =>
  (word.charCodeAt(at) * 2039 + word.charCodeAt(at + 1) * 43 + word.charCodeAt(at + 2)) & 0xffff;

/** A line is a piece, a tab and its cost. */
export function parseVocabulary(text: string): Vocabulary {
  const lines = text.trimEnd().split("\n");
  const ids = new Map<string, number>();
  const costs = new Uint16Array(lines.length);
  const longest = new Uint8Array(0x10000);
  for (let id = 0; id < lines.length; id++) {
    const line = lines[id]!;
    const length = line.indexOf("\t");
    const first = openingAt(line, 0);
    ids.set(line.slice(0, length), id);
    costs[id] = Number(line.slice(length + 1));
    longest[first] = Math.max(longest[first]!, length);
  }
  return { ids, costs, longest, unknownCost: costs.reduce((most, cost) => Math.max(most, cost)) + 10 };
}

export interface Piece {
  id: number;
  /** Where it ends in the word. */
  end: number;
}

/** The likeliest way to spell a word in pieces, by Viterbi's algorithm. Unknown characters in a row are one piece. */
export function piecesOf(word: string, { ids, costs, longest, unknownCost }: Vocabulary): Piece[] {
  const best = new Array<{ cost: number; from: number; id: number } | undefined>(word.length + 1);
  best[0] = { cost: 0, from: 0, id: UNKNOWN };
  for (let from = 0; from < word.length;) {
    const next = from + (word.codePointAt(from)! > 0xffff ? 2 : 1);
    const last = Math.max(next, Math.min(word.length, from + Math.max(2, longest[openingAt(word, from)]!)));
    for (let to = next; to <= last; to++) {
      const id = ids.get(word.slice(from, to));
      if (id === undefined && to > next) continue;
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
