// Who is private. A leak costs more than a question, so it takes evidence to call a name public.
import { isPerson, isPrivateValue } from "../actions";
import { wordsOfName } from "../people/words";
import { publicName } from "../rules/learned/personal";
import { isWholeName, PEOPLE_SHARE } from "../rules/pii/name-shape";
import { byPosition, holding, liesMostlyIn, mergeOverlaps, touching } from "../spans";
import { columnsOf } from "../structure";
import { occurrences } from "../text/occurrences";
import type { Guess, Listing, Match, Model } from "../types";
import { WHY } from "../why";
import type { Decisions } from "./decisions";
import { followsRelation, followsTitle, isAssistant, isGreetedOrSigns, isQuoted } from "./ties";

/** In the model's log-odds that a person is private: from where it outweighs each kind of evidence. */
const OUTWEIGHS = { list: 5, recurring: 8, published: 2.5, excerpt: -1.5, sharedName: -1.5, nothing: -0.85 };
/** Much fiction reads half like a letter, so a text is published from less than half. */
const PUBLISHED_FROM = 0.4;
/** In fewer characters, a private report reads much like news. */
const EXCERPT = 1000;
/** A sentence or two do not show where they come from at all. */
const SENTENCES = 240;
/** A private value in the same sentence, within this many characters, is probably this person's. */
const NEAR = 100;
/** In characters, how far away the other paragraphs of an article are. */
const PARAGRAPHS = { near: 200, far: 6000 };
const SENTENCE_END = /\p{L}{3}[.!?]\s|[。！？]|\n\s*\n/u;

type Why = (typeof WHY)[keyof typeof WHY];
const PUBLIC: Why[] = [WHY.known, WHY.published, WHY.partOfPublic, WHY.seemsPublic];

const nameOf = ({ text, start, end }: Guess): string => text.slice(start, end);

/** A Chinese, Japanese or Korean name has no space, and a family name of one or two characters. */
const isFullName = (name: string): boolean =>
  (/[\s・·.]/.test(name) && wordsOfName(name).length > 1) || /^[\p{sc=Han}\p{sc=Hangul}]{3,}$/u.test(name);

/** Whether a word of the name stands in another paragraph too. An article's own people do, and one put into it does not. */
function recurs({ text, start, end }: Guess): boolean {
  const before = text.slice(Math.max(0, start - PARAGRAPHS.far), Math.max(0, start - PARAGRAPHS.near));
  const rest = `${before} ${text.slice(end + PARAGRAPHS.near, end + PARAGRAPHS.far)}`;
  const last = text.slice(start, end).split(/\s/).at(-1)!;
  return occurrences(rest, [last]).length > 0;
}

/** No date of birth: an encyclopaedia gives everyone's. */
const isPrivateDetail = (match: Match): boolean =>
  match.rule.category === "pii" && isPrivateValue(match) && !isPerson(match) && match.rule.label !== "BIRTH_DATE";

/** Stories and articles tell of their own people's health and money, so a fact beside one of those is no evidence. */
const belongsToArticle = (guess: Guess): boolean =>
  guess.genre.published >= PUBLISHED_FROM && guess.privacy! < OUTWEIGHS.excerpt && recurs(guess);

/** The first reason that applies to one mention of a name. */
function reasonFor(guess: Guess, listing: Listing, isBesideValue: boolean): Why {
  const { privacy = 0, genre } = guess;
  const isPublished = genre.published >= PUBLISHED_FROM;
  // In an article, "my son" between quotation marks is not the writer's.
  if ((followsRelation(guess) && !(isPublished && isQuoted(guess))) || isGreetedOrSigns(guess)) return WHY.tied;
  // A single word is known only if it is a brand or a term that no listed person bears, and any value may stand beside it.
  const isThing = isAssistant(guess) || (listing === "known" && !/[\s\p{Lo}]/u.test(nameOf(guess)));
  if (isThing && !followsTitle(guess)) return WHY.known;
  if (isBesideValue) return WHY.besideValue;
  if (listing) {
    if (privacy < (listing === "known" ? OUTWEIGHS.list : OUTWEIGHS.sharedName)) return WHY.known;
    if (listing === "known") return WHY.tied;
  }
  const isDoubtful =
    isFullName(nameOf(guess)) && guess.text.length < (privacy >= OUTWEIGHS.excerpt ? EXCERPT : SENTENCES);
  if (isPublished && privacy >= (recurs(guess) ? OUTWEIGHS.recurring : OUTWEIGHS.published)) return WHY.tied;
  if (isPublished && !isDoubtful) return WHY.published;
  if (isFullName(nameOf(guess))) return listing ? WHY.everyday : WHY.fullName;
  if (followsTitle(guess)) return WHY.title;
  return privacy < OUTWEIGHS.nothing ? WHY.seemsPublic : WHY.seemsPrivate;
}

/** A bare "Newton" is the Isaac Newton of the same text, unless something ties it to the writer. */
function followPublicNames(reasons: Map<Match, Why>): void {
  const wordsOf = ({ guess }: Match): string[] => wordsOfName(nameOf(guess!));
  const isPublic = (why: Why): boolean => why === WHY.known || why === WHY.published;
  const words = new Set([...reasons].flatMap(([match, why]) => (isPublic(why) ? wordsOf(match) : [])));
  for (const [match, why] of reasons) {
    const isOpen = why === WHY.seemsPrivate && match.guess!.privacy! < OUTWEIGHS.published;
    if (isOpen && words.has(wordsOf(match)[0]!)) reasons.set(match, WHY.partOfPublic);
  }
}

/** In a column that is mostly private people, the rest are too: those with a famous name, and those the model missed. */
function followColumns(text: string, reasons: Map<Match, Why>, decisions: Decisions): void {
  const names = [...reasons.keys()].sort(byPosition);
  for (const cells of columnsOf(text).filter(([first]) => !first!.isLine && first!.label)) {
    const people = cells.flatMap((cell) => touching(names, cell).filter((name) => liesMostlyIn(cell, name)));
    const privateOnes = people.filter((name) => !PUBLIC.includes(reasons.get(name)!));
    if (privateOnes.length < Math.max(2, people.length / 2)) continue;
    for (const name of people) if (PUBLIC.includes(reasons.get(name)!)) reasons.set(name, WHY.record);
    for (const { start, end, value } of people.length >= PEOPLE_SHARE * cells.length ? cells : []) {
      if (!isWholeName(value) || holding(names, { start, end })) continue;
      const missed = { ...privateOnes[0]!, start, end };
      decisions.note(missed, "added", WHY.record);
      reasons.set(missed, WHY.record);
    }
  }
}

/** The matches, with each name that the model found as a private or a public one. A rule's names are all of records. */
export function withPrivacy(
  text: string,
  matches: readonly Match[],
  listingOf: Model["listingOf"],
  decisions: Decisions,
): Match[] {
  const names = matches.filter((match) => match.guess && isPerson(match));
  if (names.length === 0) return [...matches];
  const values = mergeOverlaps(matches.filter(isPrivateDetail));
  const facts = mergeOverlaps(matches.filter(({ rule }) => rule.group === "facts"));
  const isBeside = (details: Match[], { start, end }: Match): boolean =>
    touching(details, { start: start - NEAR, end: end + NEAR }).some(
      (value) => !SENTENCE_END.test(text.slice(Math.min(start, value.start), Math.max(start, value.start))),
    );
  const isBesideValue = (name: Match): boolean =>
    isBeside(values, name) || (isBeside(facts, name) && !belongsToArticle(name.guess!));

  const reasons = new Map(
    names.map((match) => [match, reasonFor(match.guess!, listingOf(nameOf(match.guess!)), isBesideValue(match))]),
  );
  followPublicNames(reasons);
  followColumns(text, reasons, decisions);
  const people = Array.from(reasons, ([match, why]) => {
    decisions.note(match, PUBLIC.includes(why) ? "public" : "private", why);
    return { ...match, why, rule: PUBLIC.includes(why) ? publicName : match.rule };
  });
  return [...matches.filter((match) => !reasons.has(match)), ...people];
}
