import { findMentions } from "../../placeholders";
import { mergeOverlaps } from "../../spans";
import { shared } from "../../text/search";
import { sentenceAround } from "../../text/sentence";
import type { Span } from "../../types";
import { candidates } from "../pattern";
import { lettersOf } from "./addresses";
import { output, type ReplyRule } from "./rule";

const REFERENCE = /(?:https?:\/\/|\b10\.\d{4,9}\/)[^\s<>()"]{0,2000}[^\s<>()".,;:]/g;
const QUOTATION = /["“«]([^"“”«»\n]{1,500})["”»]/g;
const NUMBER = /(?<![\p{L}\d_.,])\d{1,20}(?:[.,\u00a0\u202f]\d{1,12}){0,6}/gu;

/** "1,200.50" and "1.200,5" are one figure. */
const figureOf = (number: string): string =>
  number
    .replace(/([.,]\d?[1-9])0$|[.,]00?$/, "$1")
    .replace(/\D/g, "")
    .replace(/^0+(?=\d)/, "");

const indexOf = shared((source) => ({
  letters: lettersOf(source),
  figures: new Set(
    Array.from(source.matchAll(/\d+(?:[.,\u00a0\u202f]\d+)*/g), ([number]) =>
      [number, ...number.split(",")].map(figureOf),
    ).flat(),
  ),
}));

export const unsupported: ReplyRule = {
  ...output,
  id: "output.unsupported",
  group: "sources",
  title: "Not in your source",
  reason: "It does not appear in what you supplied. It may still be right.",
  examples: {
    supplied:
      "Sales rose 12% to $1,200,000. The chair said that the outlook remains steady. See https://example.org/q3.",
    match: [
      "Sales rose 21%.",
      'The chair said "we expect a record year".',
      "See https://example.org/q4.",
      "doi:10.1000/182",
    ],
    ignore: [
      '1. Sales rose 12% to $1200000.00, and "the outlook remains steady" (https://example.org/q3).',
      "Write to [EMAIL_12].",
    ],
  },
  *find({ text, source }) {
    if (!source) return;
    const { letters, figures } = indexOf(source);
    const lacks = (passage: string): boolean => !letters.includes(lettersOf(passage));
    const references = [...candidates(text, REFERENCE)];
    yield* references.filter(({ value }) => lacks(value.replace(/^https?:\/\/(?:www\.|(?:dx\.)?doi\.org\/)?/, "")));
    for (const { start, end, value } of candidates(text, QUOTATION)) {
      if (value.split(" ").length >= 4 && value.split(/…|\.\.\./).some(lacks)) yield { start, end };
    }
    const others = mergeOverlaps<Span>([...references, ...findMentions(text)]);
    let next = 0;
    for (const number of candidates(text, NUMBER)) {
      while ((others[next]?.end ?? Infinity) <= number.start) next++;
      const before = text.slice(Math.max(0, number.start - 1), number.start);
      const after = text.slice(number.end, number.end + 2);
      // A single digit is mostly a count, and a number that opens a line numbers a list.
      const isFigure =
        (number.value.length > 1 || /[$€£%]/.test(before + after)) && !(/^\n?$/.test(before) && /^[.)] /.test(after));
      if (isFigure && !figures.has(figureOf(number.value)) && (others[next]?.start ?? Infinity) >= number.end)
        yield number;
    }
  },
};

const HEDGE =
  /\b(?:might|perhaps|possibly|maybe|probably|presumably|apparently|reportedly|arguably|it seems|seems to|appears to|could be|may (?:be|have)|I (?:think|believe|guess|assume|recall)|not (?:entirely )?(?:sure|certain)|as far as I know|if I remember)\b/gi;
const PILE = { hedges: 4, characters: 250 };

export const hedging: ReplyRule = {
  ...output,
  id: "output.hedging",
  group: "sources",
  title: "Piled-up hedging",
  reason: "The assistant is unsure here, several times over.",
  examples: {
    match: ["I think it was probably in spring, but I am not sure; it might have been June."],
    ignore: ["It might rain, so perhaps take a coat."],
  },
  *find({ text }) {
    const hedges = [...candidates(text, HEDGE)];
    for (const [index, { start }] of hedges.entries()) {
      const end = hedges[index + PILE.hedges - 1]?.end ?? Infinity;
      if (end - start <= PILE.characters) yield sentenceAround(text, { start, end });
    }
  },
};
