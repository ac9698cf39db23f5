import { RE2JS } from "re2js";
import type { Lists } from "../../policy/schema";
import { normalise } from "../../text/normalise";
import { phraseSpans } from "../../text/phrases";
import type { Match, RuleInfo, Span } from "../../types";
import { own, pattern, term, topic } from "./index";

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
    spans.map((span) => ({ ...span, rule, score: 1, learned: false }));
  const topicWords = topics.flatMap(({ words }) => words);
  const patterned = patterns.flatMap((each) => patternSpans(text, each.pattern));
  return [
    ...as(term, phraseSpans(source, terms)),
    ...as(own, phraseSpans(source, details)),
    ...as(topic, phraseSpans(source, topicWords, ["s", "es", "ed", "ing"])),
    ...as(pattern, patterned.map(toSource)),
  ];
}
