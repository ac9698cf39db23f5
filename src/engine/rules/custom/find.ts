import { RE2JS } from "re2js";
import type { Lists } from "../../policy/schema";
import { normalise } from "../../text/normalise";
import { search } from "../../text/search";
import type { Match, RuleInfo, Span } from "../../types";
import { own, pattern, term, topic } from "./index";

/** Scripts that are written without spaces have no word edges to look for. */
const EDGE = String.raw`[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{N}]`;

/** Whole words, in any case and with any spacing. */
function phrases(text: string, list: readonly string[], ending = ""): Span[] {
  const escaped = list
    .map((phrase) =>
      normalise(phrase)
        .text.trim()
        .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
        .replace(/\s+/g, String.raw`\s{1,4}`),
    )
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  if (escaped.length === 0) return [];
  const any = new RegExp(`(?<!${EDGE}(?=${EDGE}))(?:${escaped.join("|")})${ending}(?!(?<=${EDGE})${EDGE})`, "giu");
  return Array.from(search(text, any), ({ index, 0: found }) => ({ start: index, end: index + found.length }));
}

/** RE2 has no back-references or look-around, and so runs in linear time whatever the pattern. */
export function patternSpans(text: string, source: string): Span[] {
  const spans: Span[] = [];
  for (const matcher = RE2JS.compile(source).matcher(text); matcher.find();) {
    if (matcher.end() > matcher.start()) spans.push({ start: matcher.start(), end: matcher.end() });
  }
  return spans;
}

/** What the lists of a policy find in a text. */
export function customMatches(
  source: string,
  { terms = [], own: details = [], topics = [], patterns = [] }: Lists,
): Match[] {
  if (terms.length + details.length + topics.length + patterns.length === 0) return [];
  const { text, toSource } = normalise(source);
  const as = (rule: RuleInfo, spans: Span[]): Match[] =>
    spans.map((span) => ({ ...toSource(span), rule, score: 1, learned: false }));
  return [
    ...as(term, phrases(text, terms)),
    ...as(own, phrases(text, details)),
    ...as(
      topic,
      phrases(
        text,
        topics.flatMap(({ words }) => words),
        "(?:s|es|ed|ing)?",
      ),
    ),
    ...as(
      pattern,
      patterns.flatMap((each) => patternSpans(text, each.pattern)),
    ),
  ];
}
