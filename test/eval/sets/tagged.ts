import type { Span } from "../../../src/engine/types";
import type { Row } from "../types";

export interface Tagged {
  word: string;
  isName: boolean;
  /** Whether it is the first word of a name. */
  begins: boolean;
}

const PERSON = /(?:^|\s|=)([BILU])-(?:PER|PERS|PERSON|PER\.NAM|PS|PPL|person|artist)(?=\s|$|\|)/;

/** The sentences of a file with a token on each line, in `column`, and its tags after it. */
export function taggedSentences(text: string, column: number): { raw?: string; words: Tagged[] }[] {
  return text.split(/\n\s*?\n/).map((block) => {
    const lines = block.split(/\r?\n/).filter((line) => line && !/^##? /.test(line));
    const words = lines.map((line) => {
      const cells = line.split(line.includes("\t") ? "\t" : " ");
      const place = PERSON.exec(cells.slice(column + 1).join(" "))?.[1];
      return { word: cells[column] ?? "", isName: !!place, begins: place === "B" || place === "U" };
    });
    return { raw: /^# text = (.*)/m.exec(block)?.[1], words: words.filter(({ word }) => word && word !== "$#$") };
  });
}

/** The sentence as it was written, if the file has it and every word is found in it, or else joined by `gap`. */
export function rowOf({ raw, words }: { raw?: string; words: Tagged[] }, gap: string): Row {
  const text = raw ?? words.map(({ word }) => word).join(gap);
  const values: Span[] = [];
  let done = 0;
  let wasName = false;
  for (const { word, isName, begins } of words) {
    const start = text.indexOf(word, done);
    if (start < 0) return rowOf({ words }, gap);
    done = start + word.length;
    if (isName && wasName && !begins) values.at(-1)!.end = done;
    else if (isName) values.push({ start, end: done });
    wasName = isName;
  }
  return { text, values };
}
