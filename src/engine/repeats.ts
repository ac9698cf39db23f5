import { isPerson, isPrivateValue } from "./actions";
import { findRule } from "./catalogue";
import { withoutNamesakes } from "./long-tables/namesakes";
import { mentionsOf } from "./people/mentions";
import { UNSPACED, unspacedParts } from "./people/words";
import { nameField } from "./rules/pii/name-field";
import { namedPerson } from "./rules/pii/named-person";
import { selected } from "./rules/pii/selected";
import { username } from "./rules/pii/username";
import { byPosition, holding, mergeOverlaps } from "./spans";
import { cutAtCells, isImpersonalAt } from "./structure/fit";
import { occurrences } from "./text/occurrences";
import { phraseSpans } from "./text/phrases";
import type { Known, Match, Span } from "./types";

/** A default password is also the name of its program, its user and its host, and those are no secret. */
const DEFAULT_PASSWORD =
  /^(?:postgres|postgresql|mysql|mariadb|mongo|redis|rabbitmq|minio|minioadmin|elastic|admin|root|guest|user|test|demo|app|dev|docker|airflow|grafana|keycloak|wordpress|oracle|neo4j|ubuntu)$/i;

/** What a repeat takes over from the place where its value was found. */
type Source = Omit<Match, "start" | "end">;

/** A test for whether a range lies inside one of the spans, and for which. */
function finder<T extends Span>(spans: readonly T[]): (span: Span) => T | undefined {
  const apart = mergeOverlaps(spans);
  return (span) => holding(apart, span);
}

function sourcesOf(text: string, found: readonly Match[], known: readonly Known[]): Map<string, Source> {
  const sources = new Map<string, Source>();
  for (const { rule: id, value } of known) {
    const rule = findRule(id);
    if (rule) sources.set(value, { rule, score: 1, learned: false });
  }
  for (const { rule, score, learned, start, end } of found) {
    sources.set(text.slice(start, end), { rule, score, learned, repeats: { start, end } });
  }
  return sources;
}

function repeatsOf(text: string, sources: Map<string, Source>, isFound: (span: Span) => unknown): Match[] {
  const names = new Map<string, Source>();
  const exact = new Map<string, Source>();
  const ownWords: string[] = [];
  for (const [value, source] of sources) {
    if (source.rule === selected) {
      ownWords.push(value);
    } else if (!isPerson(source)) {
      if (!DEFAULT_PASSWORD.test(value)) exact.set(value, source);
    } else if (UNSPACED.test(value)) {
      for (const part of [value, ...value.split(/[ ・·]/), ...unspacedParts(value)]) exact.set(part, source);
    } else {
      names.set(value, source);
    }
  }
  const repeats = phraseSpans(text, ownWords).map((span): Match => ({
    ...span,
    rule: selected,
    score: 1,
    learned: false,
  }));
  // Most are values that have been found already, so no match is made of those.
  for (const span of occurrences(text, [...exact.keys()])) {
    if (!isFound(span)) repeats.push({ ...exact.get(text.slice(span.start, span.end))!, ...span });
  }
  for (const mention of mentionsOf(text, names)) {
    if (isFound(mention)) continue;
    const { start, end, source, isHandle } = mention;
    // Where a name is written again it is no field of a record, so it may share the placeholder of its fuller form.
    const rule = isHandle ? username : source.rule === nameField ? namedPerson : source.rule;
    repeats.push({ ...source, rule, start, end });
  }
  return repeats.flatMap((repeat) => cutAtCells(text, repeat)).filter((piece) => !isFound(piece));
}

/**
 * Adds the other places where a value is written, and those of values `known` from earlier messages. Rules and the model
 * judge by context, and hiding a value in one sentence is worth nothing if it stands in the next.
 */
export function withRepeats(text: string, matches: readonly Match[], known: readonly Known[] = []): Match[] {
  const found = matches.filter(isPrivateValue);
  if (found.length + known.length === 0) return [...matches];
  const isPublicName = ({ rule }: Match): boolean => rule.id === "pii.public_name";
  const foundAround = finder(found);
  const publicAround = finder(matches.filter(isPublicName));
  const repeats = mergeOverlaps(repeatsOf(text, sourcesOf(text, found, known), foundAround));
  const again = withoutNamesakes(text, repeats, found).filter((repeat) => {
    // The Anna of "Anna Karenina" is someone else.
    const other = publicAround(repeat);
    const isOther = other && other.end - other.start > repeat.end - repeat.start + 2;
    return !isOther && !isImpersonalAt(text, repeat);
  });
  const againAround = finder(again);
  const isReplaced = (match: Match): boolean => match.learned && isPerson(match) && !!againAround(match);
  return [...matches.filter((match) => !isReplaced(match)), ...again].sort(byPosition);
}
