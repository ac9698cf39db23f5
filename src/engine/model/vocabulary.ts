import { NONE, PieceTree, ROOT } from "./piece-tree";

export interface Vocabulary {
  pieces: PieceTree;
  /** By id: minus the piece's log probability, in hundredths. */
  costs: Uint16Array;
  /** What a character that is in no piece costs: more than any piece, as in Python's `tokenizers`. */
  unknownCost: number;
}

export const VOCABULARY_SIZE = 84_000;
export const UNKNOWN = 1;
export const CLS = 2;
export const SEP = 3;
/** Stands before the first piece of a word. */
export const WORD_START = "▁";

/** A line is a piece, a tab and its cost. */
export function parseVocabulary(text: string): Vocabulary {
  const lines = text.trimEnd().split("\n");
  const pieces = new PieceTree();
  const costs = new Uint16Array(lines.length);
  for (const [id, line] of lines.entries()) {
    const length = line.indexOf("\t");
    pieces.add(line.slice(0, length), id);
    costs[id] = Number(line.slice(length + 1));
  }
  return { pieces, costs, unknownCost: costs.reduce((most, cost) => Math.max(most, cost)) + 10 };
}

export interface Piece {
  id: number;
  /** Where it ends in the word. */
  end: number;
}

/** The likeliest way to spell a word in pieces, by Viterbi's algorithm. Unknown characters in a row are one piece. */
export function piecesOf(word: string, { pieces: tree, costs, unknownCost }: Vocabulary): Piece[] {
  const best = new Array<{ cost: number; from: number; id: number } | undefined>(word.length + 1);
  best[0] = { cost: 0, from: 0, id: UNKNOWN };
  const offer = (from: number, to: number, id: number, ownCost: number): void => {
    const cost = best[from]!.cost + ownCost;
    if (cost < (best[to]?.cost ?? Infinity)) best[to] = { cost, from, id };
  };
  for (let from = 0; from < word.length;) {
    const next = from + (word.codePointAt(from)! > 0xffff ? 2 : 1);
    offer(from, next, UNKNOWN, unknownCost);
    for (let to = from + 1, node = ROOT; to <= word.length && node !== NONE; to++) {
      node = tree.child(node, word.charCodeAt(to - 1));
      const id = node === NONE ? NONE : tree.idAt(node);
      if (id !== NONE) offer(from, to, id, costs[id]!);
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
