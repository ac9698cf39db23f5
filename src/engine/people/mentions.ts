import { search } from "../text/search";
import { isWrap } from "../text/wrapped";
import type { Span } from "../types";
import { folded, isInitial, WORD, wordsOfName } from "./words";

/** A place where a person is named again. */
export interface NameMention<Source> extends Span {
  source: Source;
  /** It is a handle, a folder or a file's name, which must come back letter for letter. */
  isHandle: boolean;
}

/** Names that are everyday words as well. */
const EVERYDAY = new Set(
  (
    "will mark grace may june april august bill rose hope joy faith summer dawn pat rob sue jack frank art chase grant " +
    "drew ray guy max sky lane page long young white black brown green king hill wood price cook park best love day " +
    "can man an he she do so to the and in on no my you her his not one son sun read case field bell hall west north"
  ).split(" "),
);
const STARTS_SENTENCE = /(?:^|[.!?:\n*•-]\s*)$/;
const GOES_ON_AS_VERB = /^ (?:I|you|we|he|she|it|they|the|an?|this|that|these|my|your|our|all|as|me|us|be|regards)\b/;
const MONTH = /^(?:april|may|june|august)$/;
const GREETS = /\b(?:hi|hey|hello|dear|thanks|cheers|ask|tell|ping),? $/i;
const IN_ACCOUNT = /(?:[@/\\~]|\buser(?:name)?[=:] ?)$/i;
const ANY_SPACE = /\p{Zs}/gu;
const MOST_NAMESAKES = 20;

interface Person<Source> {
  source: Source;
  words: string[];
  isLowerCase: boolean;
}

interface Run<Source> extends Span {
  people: Person<Source>[];
  words: string[];
  /** Its words are run together, or joined by a dot or an underscore. */
  isJoined: boolean;
}

/** What an account is usually called: annaberg, berganna, aberg. */
function joinedForms(words: string[]): string[] {
  const [given, ...rest] = words;
  if (!given || rest.length === 0) return [];
  const forms = [rest.join(""), rest.at(-1)!].flatMap((family) => [given + family, family + given, given[0] + family]);
  return forms.filter((form) => form.length > 5 && !words.includes(form));
}

function goesOn<Source>(run: Run<Source>, gap: string, word: string, person: Person<Source>): boolean {
  if (!run.people.includes(person) || run.words.includes(word)) return false;
  // "Berg, Anna" is one person, and "Anna, Berg and I" is a list.
  return /^[,/] ?$/.test(gap) ? word === person.words[0] : /^[ ._-]$|^ \p{Lu}\.? $/u.test(gap);
}

/** What stands between two words, with any space or wrapped line as a plain space. Nothing, if they are far apart. */
function gapIn(text: string, between: Span): string {
  if (isWrap(text, between)) return " ";
  return between.end - between.start < 5 ? text.slice(between.start, between.end).replace(ANY_SPACE, " ") : "";
}

function runsOf<Source>(text: string, people: Person<Source>[]): Run<Source>[] {
  const byWord = new Map<string, Person<Source>[]>();
  for (const person of people) {
    for (const word of [...person.words.filter((each) => !isInitial(each)), ...joinedForms(person.words)]) {
      const namesakes = byWord.get(word) ?? [];
      if (namesakes.length < MOST_NAMESAKES) byWord.set(word, [...namesakes, person]);
    }
  }
  const runs: Run<Source>[] = [];
  for (const { 0: written, index } of search(text, WORD)) {
    const word = folded(written);
    const called = byWord.get(word);
    if (!called) continue;
    const end = index + written.length;
    const last = runs.at(-1);
    const gap = last ? gapIn(text, { start: last.end, end: index }) : "";
    const same = last && gap ? called.filter((person) => goesOn(last, gap, word, person)) : [];
    if (last && same.length) {
      const isJoined = last.isJoined || /^[._]$/.test(gap) || (gap === "-" && /^\p{Ll}/u.test(written));
      runs[runs.length - 1] = { start: last.start, end, people: same, words: [...last.words, word], isJoined };
    } else {
      const isJoined = !called.some(({ words }) => words.includes(word));
      runs.push({ start: index, end, people: called, words: [word], isJoined });
    }
  }
  return runs;
}

/** Whether one word of a name means the person here. */
function meansPerson<Source>(written: string, before: string, after: string, run: Run<Source>): boolean {
  const word = run.words[0]!;
  if (/^\p{Ll}/u.test(written)) {
    return !EVERYDAY.has(word) && (GREETS.test(before) || run.people.some(({ isLowerCase }) => isLowerCase));
  }
  if (word.length < 3 && written === written.toUpperCase()) return false;
  if (MONTH.test(word) && (/(?:\d\w{0,2}|\b(?:in|of|until|since|by)) $/i.test(before) || /^ \d/.test(after))) {
    return false;
  }
  return !(EVERYDAY.has(word) && STARTS_SENTENCE.test(before) && GOES_ON_AS_VERB.test(after));
}

/** Every place where one of the names stands, whole or in part, in a script with spaces. */
export function* mentionsOf<Source>(text: string, names: Map<string, Source>): Iterable<NameMention<Source>> {
  const people = Array.from(names, ([name, source]) => ({
    source,
    words: wordsOfName(name),
    isLowerCase: /^\p{Ll}/u.test(name),
  }));
  for (const run of people.length ? runsOf(text, people) : []) {
    const { start, end, words } = run;
    const written = text.slice(start, end);
    const before = text.slice(Math.max(0, start - 12), start);
    const after = text.slice(end, end + 12);
    const inAccount = IN_ACCOUNT.test(before) && /^\p{Ll}{3}\S*$/u.test(written) && !EVERYDAY.has(written);
    const source = run.people[0]!.source;
    if (run.isJoined || inAccount) yield { start, end: end + /^\d*/.exec(after)![0].length, source, isHandle: true };
    else if (words.length > 1 || meansPerson(written, before, after, run))
      yield { start, end, source, isHandle: false };
  }
}
