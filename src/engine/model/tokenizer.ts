import type { Span } from "../types";

export interface Token extends Span {
  id: number;
  /** The token's case times three, plus what precedes it: nothing (0), a space (1) or a line break (2). */
  shape: number;
  /** Whether it carries on the word that an earlier token began. */
  continues: boolean;
}

export type Vocabulary = ReadonlyMap<string, number>;

export const UNKNOWN = 100;
export const CLS = 101;
export const SEP = 102;

/** BERT gives up on a longer word, which also keeps matching linear. */
const LONGEST_WORD = 100;
const LONGEST_PIECE = 18;
const DROPPED = /(?![\t\n\r])[\p{Cc}\p{Cf}\p{Co}\ufffd]/u;
const SPACE = /\p{White_Space}/u;
const ACCENT = /\p{Mn}/gu;
/** Punctuation and Han characters are words of their own. */
const ALONE =
  /[\p{P}$+<=>^`|~\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\u{20000}-\u{2a6df}\u{2a700}-\u{2b81f}\u{2b920}-\u{2ceaf}\u{2f800}-\u{2fa1f}]/u;

export function parseVocabulary(text: string): Vocabulary {
  return new Map(
    text
      .trimEnd()
      .split(/\r?\n/)
      .map((piece, id) => [piece, id]),
  );
}

/** Uncased BERT WordPiece with UTF-16 offsets. It is lazy, so a long text never holds the thread for long. */
export function* tokenize(text: string, vocabulary: Vocabulary): Generator<Token> {
  let last: number | undefined;
  for (const word of words(text)) {
    for (const [index, { id, start, end }] of pieces(word, vocabulary).entries()) {
      const gap = last === undefined ? "\n" : text.slice(last, start);
      const shape = caseOf(text.slice(start, end)) * 3 + (gap.includes("\n") ? 2 : gap ? 1 : 0);
      yield { id, start, end, shape, continues: index > 0 };
      last = end;
    }
  }
}

/** A word in lower case without accents, and where each of its code units came from. */
interface Word {
  text: string;
  starts: number[];
  ends: number[];
}

function* words(text: string): Generator<Word> {
  let word: Word = { text: "", starts: [], ends: [] };
  let end = 0;
  for (const character of text) {
    const start = end;
    end += character.length;
    for (const letter of folded(character)) {
      const plain = letter >= "a" && letter <= "z";
      const space = !plain && SPACE.test(letter);
      const alone = !plain && !space && ALONE.test(letter);
      if ((space || alone) && word.text) {
        yield word;
        word = { text: "", starts: [], ends: [] };
      }
      if (alone) yield { text: letter, starts: [start, start], ends: [end, end] };
      else if (!space) {
        word.text += letter;
        for (let unit = 0; unit < letter.length; unit++) {
          word.starts.push(start);
          word.ends.push(end);
        }
      }
    }
  }
  if (word.text) yield word;
}

function folded(character: string): string {
  if (character >= " " && character <= "~") return character.toLowerCase();
  return DROPPED.test(character) ? "" : character.normalize("NFD").replace(ACCENT, "").toLowerCase();
}

function pieces({ text, starts, ends }: Word, vocabulary: Vocabulary): (Span & { id: number })[] {
  const unknown = [{ id: UNKNOWN, start: starts[0]!, end: ends.at(-1)! }];
  if (text.length > LONGEST_WORD) return unknown;
  const found = [];
  for (let from = 0; from < text.length;) {
    let to = Math.min(text.length, from + LONGEST_PIECE);
    let id: number | undefined;
    while (to > from && (id = vocabulary.get((from ? "##" : "") + text.slice(from, to))) === undefined) to--;
    if (id === undefined) return unknown;
    found.push({ id, start: starts[from]!, end: ends[to - 1]! });
    from = to;
  }
  return found;
}

/** None, first letter, all letters, or mixed capitals. */
function caseOf(piece: string): number {
  if (piece === piece.toLowerCase()) return 0;
  const rest = piece.slice(piece.codePointAt(0)! > 0xffff ? 2 : 1);
  if (rest === rest.toLowerCase()) return 1;
  return piece === piece.toUpperCase() ? 2 : 3;
}
