import { isValue } from "./actions";
import { findRule } from "./catalogue";
import { mentionsOf } from "./people/mentions";
import { UNSPACED, unspacedParts } from "./people/words";
import { nameField } from "./rules/pii/name-field";
import { namedPerson } from "./rules/pii/named-person";
import { username } from "./rules/pii/username";
import { byPosition, contains, lastStarting, mergeOverlaps } from "./spans";
import { isImpersonalAt } from "./structure/fit";
import { occurrences } from "./text/occurrences";
import type { Known, Match, Span } from "./types";

/** A default password is also the name of its program, its user and its host, and those are no secret. */
const DEFAULT_PASSWORD =
  /^(?:postgres|postgresql|mysql|mariadb|mongo|redis|rabbitmq|minio|minioadmin|elastic|admin|root|guest|user|test|demo|app|dev|docker|airflow|grafana|keycloak|wordpress|oracle|neo4j|ubuntu)$/i;

/** What a repeat takes over from the place where its value was found. */
type Source = Omit<Match, "start" | "end">;

/** A test for whether a range lies inside one of the spans, and for which. */
function finder<T extends Span>(spans: readonly T[]): (span: Span) => T | undefined {
  const apart = mergeOverlaps(spans);
  return (span) => {
    const near = apart[lastStarting(apart, span.start)];
    return near && contains(near, span) ? near : undefined;
  };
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

function repeatsOf(text: string, sources: Map<string, Source>): Match[] {
  const names = new Map<string, Source>();
  const exact = new Map<string, Source>();
  for (const [value, source] of sources) {
    if (source.rule.label !== "PERSON") {
      if (!DEFAULT_PASSWORD.test(value)) exact.set(value, source);
    } else if (UNSPACED.test(value)) {
      for (const part of [value, ...value.split(/[ ・·]/), ...unspacedParts(value)]) exact.set(part, source);
    } else {
      names.set(value, source);
    }
  }
  // Where a name is written again it is no field of a record, so it may share the placeholder of its fuller form.
  const again = (source: Source): Source => (source.rule === nameField ? { ...source, rule: namedPerson } : source);
  return [
    ...occurrences(text, [...exact.keys()]).map((span) => ({
      ...exact.get(text.slice(span.start, span.end))!,
      ...span,
    })),
    ...Array.from(mentionsOf(text, names), ({ start, end, source, isHandle }) =>
      isHandle ? { ...source, rule: username, start, end } : { ...again(source), start, end },
    ),
  ];
}

/**
 * Adds the other places where a value is written, and those of values `known` from earlier messages. Rules and the model
 * judge by context, and hiding a value in one sentence is worth nothing if it stands in the next.
 */
export function withRepeats(text: string, matches: readonly Match[], known: readonly Known[] = []): Match[] {
  const found = matches.filter(({ rule }) => isValue(rule) && rule.group !== "public");
  if (found.length + known.length === 0) return [...matches];
  const isPublicName = ({ rule }: Match): boolean => rule.id === "pii.public_name";
  const foundAround = finder(found);
  const publicAround = finder(matches.filter(isPublicName));
  const again = mergeOverlaps(repeatsOf(text, sourcesOf(text, found, known))).filter((repeat) => {
    // The Anna of "Anna Karenina" is someone else.
    const other = publicAround(repeat);
    const isOther = other && other.end - other.start > repeat.end - repeat.start + 2;
    return !foundAround(repeat) && !isOther && !isImpersonalAt(text, repeat);
  });
  const againAround = finder(again);
  const isReplaced = (match: Match): boolean => match.learned && match.rule.label === "PERSON" && !!againAround(match);
  return [...matches.filter((match) => !isReplaced(match)), ...again].sort(byPosition);
}
