// Where the model's values run on too far, or stop too soon.
import { isPerson } from "../actions";
import { fullDate } from "../rules/dates";
import { candidates } from "../rules/pattern";
import { byPosition, touching } from "../spans";
import { columnsOf } from "../structure";
import { ROSTER } from "../structure/roster";
import type { Match, Span } from "../types";
import type { Decisions } from "./decisions";
import { followsRelation, followsTitle } from "./ties";

const DATE = new RegExp(fullDate(), "giu");
const ARTICLE = /^(?:the|die|der|den|la|el|au|na|no) (?=\p{Lu})/u;
const WORD_BEFORE = /(?<=\p{Ll} )(?!(?:Sir|Lady|Lord|Dame|Rev|Judge|Doctor|Professor) )\p{Lu}\p{Ll}{2,} $/u;
const VERSUS = / (?:vs?\.?|versus|c\.|gegen|contra) /g;
/** What a value may run on into: its own last words, and what must follow them. */
const RUN_ON: Record<string, [last: RegExp, next: RegExp, reason: string][]> = {
  "pii.address": [
    [/, \p{Ll}+$(?<=\p{Lu}.*)(?<=\d.*)/su, /^ \p{Ll}/u, "The next clause begins here."],
    [
      /, \d{1,4}$/,
      /^(?:[.,]\d|%| ?[€£$]| (?:(?:an?|per|each) (?:hour|day|night|week|month|year)|pcm|eur|usd|gbp|euros?|dollars|pounds)\b)/i,
      "The figure after it is an amount.",
    ],
  ],
  "pii.name": [[/ (?:REF|DOB|MRN|ACCT|MEMO|[Rr]eference|REFERENCE)$/, /^\W{1,3}\w/, "The next field begins here."]],
};
/** The model knows a name less well with its surname first, so this share of lines shows a list of people. */
const ROSTER_SHARE = 1 / 3;

/** The parts of a match, given in its own offsets. Each is judged by its own words from here on. */
function partsOf(match: Match, parts: Span[], reason: string, decisions: Decisions): Match[] {
  const from = (offset: number, { start, end }: Span): Span => ({ start: offset + start, end: offset + end });
  const guess = match.guess!;
  const pieces = parts.map((part) => from(match.start, part));
  return decisions
    .trim(match, pieces, reason)
    .map((piece, at) => ({ ...piece, guess: { ...guess, ...from(guess.start, parts[at]!) } }));
}

function narrowed(text: string, match: Match, decisions: Decisions): Match[] {
  const written = text.slice(match.start, match.end);
  const dates = match.rule.id === "pii.birth_date" ? [...candidates(written, DATE)] : [];
  if (dates.length) return partsOf(match, dates, "The date ends here.", decisions);
  const next = text.slice(match.end, match.end + 20);
  const runOn = RUN_ON[match.rule.id]?.find(([last, follows]) => follows.test(next) && last.test(written));
  if (runOn) return partsOf(match, [{ start: 0, end: written.search(runOn[0]) }], runOn[2], decisions);
  const article = match.rule.id === "pii.address" && ARTICLE.exec(written)?.[0];
  if (article)
    return partsOf(match, [{ start: article.length, end: written.length }], "It begins after the article.", decisions);
  const [versus] = isPerson(match) ? candidates(written, VERSUS) : [];
  if (!versus) return [match];
  const parties = [
    { start: 0, end: versus.start },
    { start: versus.end, end: written.length },
  ];
  return partsOf(match, parties, "These are the two parties of a case.", decisions);
}

/** In "my tenant Mark Okoro", the word between the two is a given name, however much it looks like a verb. */
function withGivenName(text: string, match: Match, decisions: Decisions): Match {
  const { guess } = match;
  const word = isPerson(match) && WORD_BEFORE.exec(text.slice(Math.max(0, match.start - 30), match.start))?.[0];
  if (!guess || !word || followsTitle(guess) || !guess.text.endsWith(word, guess.start)) return match;
  const wider = { ...match, start: match.start - word.length, guess: { ...guess, start: guess.start - word.length } };
  if (!followsRelation(wider.guess)) return match;
  decisions.note(wider, "added", "The word before it is part of the name.");
  return wider;
}

function withRosters(text: string, matches: Match[], decisions: Decisions): Match[] {
  const names = matches.filter((match) => match.guess && isPerson(match)).sort(byPosition);
  const merged = new Set<Match>();
  const people: Match[] = [];
  for (const lines of names.length ? columnsOf(text).filter(([first]) => first!.label.startsWith(ROSTER)) : []) {
    const found = lines.map((line) => touching(names, line));
    if (found.filter(({ length }) => length).length < ROSTER_SHARE * lines.length) continue;
    const first = found.flat()[0]!;
    for (const name of found.flat()) merged.add(name);
    for (const [at, { start, end }] of lines.entries()) {
      const name = found[at]![0] ?? first;
      people.push({ ...name, start, end, guess: { ...name.guess!, text, start, end } });
      decisions.note(people.at(-1)!, "added", "It is one person, with the surname first.");
    }
  }
  return [...matches.filter((match) => !merged.has(match)), ...people];
}

/** A value without the figure or the word after it, each party of a case alone, and one person for each line of a roster. */
export function withOwnExtents(text: string, matches: readonly Match[], decisions: Decisions): Match[] {
  const parts = matches.flatMap((match) =>
    match.guess ? narrowed(text, withGivenName(text, match, decisions), decisions) : [match],
  );
  return withRosters(text, parts, decisions);
}
