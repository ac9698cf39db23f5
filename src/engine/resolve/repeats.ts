import { isCircumstance, isPerson, isPrivateValue } from "../actions";
import { findRule } from "../catalogue";
import { mentionsOf } from "../people/mentions";
import { UNSPACED, unspacedParts } from "../people/words";
import { nameField } from "../rules/pii/name-field";
import { namedPerson } from "../rules/pii/named-person";
import { selected } from "../rules/pii/selected";
import { username } from "../rules/pii/username";
import { byPosition, holding, mergeOverlaps } from "../spans";
import { fieldsOf } from "../structure";
import { occurrences } from "../text/occurrences";
import { phraseSpans } from "../text/phrases";
import type { Known, Match, Span } from "../types";
import { WHY } from "../why";
import type { Decisions } from "./decisions";
import { withinCells } from "./edges";
import { namesakesAmong } from "./namesakes";

/** A default password is also the name of its program, its user and its host, and those are no secret. */
const DEFAULT_PASSWORD =
  /^(?:postgres|postgresql|mysql|mariadb|mongo|redis|rabbitmq|minio|minioadmin|elastic|admin|root|guest|user|test|demo|app|dev|docker|airflow|grafana|keycloak|wordpress|oracle|neo4j|ubuntu)$/i;

const IN_LINK = /https?:\/\/[^\s"<>]*$/i;
/** Where in a link an account is named. */
const BEFORE_ACCOUNT =
  /(?:[~@=]|\/(?:users?|u|in|people|persons?|profiles?|home|team|staff|authors?|members?)\/|\b(?:github|gitlab|x|twitter|instagram|facebook)\.com\/)$/i;

/** Many a user or person is called what a page is, such as "support" or "sales". */
function isWordOfLink(text: string, { start, end, rule }: Match): boolean {
  const before = text.slice(Math.max(0, start - 200), start);
  const isOneWord = rule.id === username.id && /^[a-z]+$/.test(text.slice(start, end));
  return isOneWord && IN_LINK.test(before) && !BEFORE_ACCOUNT.test(before);
}

/** From this score, the model's word that a mention is a place outweighs that a person is called the same. */
const SURELY_A_PLACE = 0.8;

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
    // A town that the person has hidden once stays hidden, though its rule only logs.
    if (rule)
      sources.set(value, { rule, score: 1, learned: false, chosen: isCircumstance({ rule }) ? "redact" : undefined });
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
  return repeats;
}

/**
 * Adds the other places where a value is written, and those of values `known` from earlier messages. Rules and the model
 * judge by context, and hiding a value in one sentence is worth nothing if it stands in the next.
 */
export function withRepeats(
  text: string,
  matches: readonly Match[],
  known: readonly Known[],
  decisions: Decisions,
): Match[] {
  const found = matches.filter(isPrivateValue);
  if (found.length + known.length === 0) return [...matches];
  const isPublicName = ({ rule }: Match): boolean => rule.id === "pii.public_name";
  const foundAround = finder(found);
  const publicAround = finder(matches.filter(isPublicName));
  const placeAround = finder(matches.filter(({ rule, score }) => rule.id === "pii.place" && score >= SURELY_A_PLACE));
  const sources = sourcesOf(text, found, known);
  const written = withinCells(text, repeatsOf(text, sources, foundAround), decisions);
  const repeats = mergeOverlaps(written.filter((piece) => !foundAround(piece)));
  const namesakes = namesakesAmong(text, repeats, found);
  // "ivasquez" is a person's handle wherever it stands.
  const words = new Set([...sources.keys()].flatMap((value) => value.toLowerCase().split(" ")));
  const again = decisions.sift(repeats, (repeat) => {
    if (namesakes.has(repeat)) return "It is one word of a name in another row, and its column does not hold people.";
    const said = text.slice(repeat.start, repeat.end);
    if (isPerson(repeat) && /^\p{Lu}\p{L}+$/u.test(said) && placeAround(repeat)) return "Here it is a place.";
    if (isWordOfLink(text, repeat) && words.has(said)) return "It is one word of a link, where no account is named.";
    const cell = repeat.rule.category === "pii" ? holding(fieldsOf(text), repeat) : undefined;
    if (cell && /^\d{1,5}$/.test(cell.value)) return "It is a short figure in a table, and the same by chance.";
    // The Anna of "Anna Karenina" is someone else.
    const other = publicAround(repeat);
    return other && other.end - other.start > repeat.end - repeat.start + 2 && "It is part of a longer, public name.";
  });
  for (const repeat of again) {
    if (isPerson(repeat)) repeat.why = WHY.repeated;
    decisions.note(repeat, "added", repeat.why ?? "It is hidden elsewhere.");
  }
  const againAround = finder(again);
  const rest = decisions.sift(
    matches,
    (match) => match.learned && isPerson(match) && againAround(match) && WHY.repeated,
  );
  return [...rest, ...again].sort(byPosition);
}
