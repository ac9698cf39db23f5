import { findMentions } from "../placeholders";
import { mergeOverlaps, touching } from "../spans";
import { ALPHANUMERIC } from "../text/search";
import { isWrap } from "../text/wrapped";
import type { Scored, Span } from "../types";
import { PLACES } from "./circumstances";
import { logOdds, mean } from "./odds";
import { isReadable } from "./scripts";
import { wordsIn } from "./tokenizer";
import type { ReadToken } from "./windows";

const NAME = "pii.name";
const PUBLIC_NAME = "pii.public_name";
const ADDRESS = "pii.address";
const PLACE = "pii.place";
const PHONE = "pii.phone";
const PASSWORD = "secret.password";

/** A word joins a value at this probability. Half a value hidden is a leak, so it is lower than any threshold. */
const JOIN = 0.3;
/** An address trails off into towns and regions that mean little alone, so it takes in more doubtful words. */
const JOIN_ADDRESS = 0.2;
/** A capitalised word beside a name joins it at this probability. */
const JOIN_NAME = 0.08;
/** Kinds that are taken for each other and treated alike. Doubt between them is no doubt that the value is private. */
const ALIKE = [
  [NAME, ADDRESS],
  ["pii.id_number", PHONE],
];
/** A title or a relation stays, so that the assistant knows how to address the person. */
const TITLE =
  /^(?:mrs?|ms|miss|mx|dr|prof|herrn?|frau|mme|sra?|neighbou?r|colleague|coworker|friend|landlord|boss|daughter|wife|husband|sister|brother|mother|father|aunt|uncle|cousin|patient|customer)\.? (?=\p{L}{2})/iu;
/** The model may be sure of an address only from "Street" on, and the house number is its most private part. */
const FROM_STREET =
  /^(?:\p{Lu}\p{L}+ ){0,2}(?:St|Street|Rd|Road|Ave|Avenue|Lane|Drive|Way|Blvd|Boulevard|Court|Place)\b/u;
const HOUSE = /(?<![\w.,:$£€-])\d{1,5}[A-Za-z]?,? (?:\p{Lu}[\p{L}.'’-]* ){0,3}$/u;
/** In much of Europe the town follows the postcode. */
const ENDS_IN_POSTCODE = /\d[a-z]?,? \d{4,5}$/;
const TOWN = /^ \p{Lu}[\p{Ll}-]{2,}(?=[.,\r\n]|$)/u;
/** How much text on each side of a value tells which script it stands in. */
const SURROUNDINGS = 30;

interface Word extends Span {
  /** By rule. A name's is for private and public ones together. */
  scores: Record<string, number>;
  /** The part of a name's score that is for a public one. */
  publicly: number;
  /** The score for a part of an address, or for a town, which is one when it follows a street. */
  onward: number;
  /** The likeliest kind of value, if it is one. */
  kind?: string;
}

/** Personal data in a run of tokens, as whole words. Every person is reported as `pii.name`, with a `privacy`. */
export function valuesIn(text: string, tokens: readonly ReadToken[]): Scored[] {
  const rules = tokens[0]!.reading.pii.labels.filter((label) => !["none", PUBLIC_NAME, ...PLACES].includes(label));
  return runsOf(text, wordsOf(text, tokens, rules)).flatMap((run) => {
    const total = (rule: string): number => mean(run.map(({ scores }) => scores[rule]!));
    const rule = likeliest(rules, total);
    const span = withEdges(text, { start: run[0]!.start, end: run.at(-1)!.end }, rule);
    if (!isReadable(text.slice(Math.max(0, span.start - SURROUNDINGS), span.end + SURROUNDINGS))) return [];
    const privacy = rule === NAME ? -logOdds(mean(run.map(({ publicly }) => publicly)) / total(NAME)) : undefined;
    return [{ rule, ...span, score: scoreOf(run, rule), privacy }];
  });
}

/** The surer half decides, so a doubtful last word does not sink the value that it belongs to. */
function scoreOf(run: readonly Word[], rule: string): number {
  const alike = ALIKE.find((rules) => rules.includes(rule)) ?? [rule];
  const sure = run.map(({ scores }) => alike.reduce((sum, each) => sum + scores[each]!, 0));
  sure.sort((a, b) => b - a);
  return Math.min(1, mean(sure.slice(0, Math.ceil(sure.length / 2))));
}

const likeliest = (rules: readonly string[], score: (rule: string) => number): string =>
  rules.reduce((best, rule) => (score(rule) > score(best) ? rule : best));

function wordsOf(text: string, tokens: readonly ReadToken[], rules: readonly string[]): Word[] {
  const offset = Math.max(0, tokens[0]!.start - SURROUNDINGS);
  const placeholders = mergeOverlaps(findMentions(text.slice(offset, tokens.at(-1)!.end + SURROUNDINGS)));
  return wordsIn(tokens).flatMap((group) => {
    const { start } = group[0]!;
    const { end } = group.at(-1)!;
    if (!ALPHANUMERIC.test(text.slice(start, end))) return [];
    const isPlaceholder = touching(placeholders, { start: start - offset, end: end - offset }).length > 0;
    const chanceOf = (label: string): number =>
      isPlaceholder ? 0 : mean(group.map(({ reading, row }) => reading.pii.chanceOf(label, row)));
    const publicly = chanceOf(PUBLIC_NAME);
    const scores = Object.fromEntries(rules.map((rule) => [rule, chanceOf(rule) + (rule === NAME ? publicly : 0)]));
    const isValue = rules.reduce((sum, rule) => sum + scores[rule]!, 0) >= JOIN;
    const kind = isValue ? likeliest(rules, (rule) => scores[rule]!) : undefined;
    return [{ start, end, scores, publicly, onward: scores[ADDRESS]! + chanceOf(PLACE), kind }];
  });
}

function runsOf(text: string, words: readonly Word[]): Word[][] {
  const runs: Word[][] = [];
  let open: Word[] | undefined;
  for (const [index, word] of words.entries()) {
    const before = words[index - 1];
    const after = words[index + 1];
    // Streets are named after people, but one word is no address.
    const isLone = word.kind === ADDRESS && before?.kind !== ADDRESS && after?.kind !== ADDRESS;
    if ((!word.kind || isLone) && isRestOfName(text, word, before, after)) word.kind = NAME;
    if (!word.kind && open?.at(-1)!.kind === ADDRESS && word.onward >= JOIN_ADDRESS) word.kind = ADDRESS;
    if (!word.kind) open = undefined;
    else if (open && continuesValue(text, open, word)) open.push(word);
    else {
      open = [word];
      runs.push(open);
    }
  }
  return runs;
}

function isRestOfName(text: string, word: Word, before?: Word, after?: Word): boolean {
  if (word.scores[NAME]! < JOIN_NAME || !/^\p{Lu}/u.test(text.slice(word.start, word.end))) return false;
  const isSpace = (start: number, end: number): boolean =>
    text.slice(start, end) === " " || isWrap(text, { start, end });
  if (before?.kind === NAME && isSpace(before.end, word.start)) return true;
  return after?.kind === NAME && isSpace(word.end, after.start) && word.scores[NAME]! >= 2 * JOIN_NAME;
}

function continuesValue(text: string, run: readonly Word[], word: Word): boolean {
  const previous = run.at(-1)!;
  const between = { start: previous.end, end: word.start };
  const gap = text.slice(between.start, between.end);
  if (previous.kind !== word.kind) return /^[-/.]?$/.test(gap);
  if (word.kind === PASSWORD) return !/\s/.test(gap);
  if (word.kind === ADDRESS) return /^(?!.*\n\s*\n)[ \r\n,.:#/()>'’°ºª–،、-]{0,8}$/s.test(gap);
  // A value that has its line to itself is an entry of a list, and the next line is another.
  if (isWrap(text, between)) return /[\p{L}\p{N}].*$/u.test(text.slice(Math.max(0, run[0]!.start - 20), run[0]!.start));
  if (word.kind !== NAME) return /^[ ,./()-]{0,3}$/.test(gap);
  return /^(?: {0,2}|[-'’·・])$/.test(gap) || (/^\. ?$/.test(gap) && previous.end - previous.start <= 2);
}

/** Takes in the punctuation that is part of a value, though words alone were scored, and leaves out a title. */
function withEdges(text: string, { start, end }: Span, rule: string): Span {
  if (rule === NAME) start += TITLE.exec(text.slice(start, end))?.[0].length ?? 0;
  if (rule === ADDRESS && FROM_STREET.test(text.slice(start, end)))
    start -= HOUSE.exec(text.slice(Math.max(0, start - 60), start))?.[0].length ?? 0;
  if (rule === ADDRESS && ENDS_IN_POSTCODE.test(text.slice(start, end)))
    end += TOWN.exec(text.slice(end, end + 40))?.[0].length ?? 0;
  if (rule === PHONE) while (start > 0 && "+(".includes(text[start - 1]!)) start--;
  if (rule === PASSWORD) {
    while (start > 0 && "!@#$%^&*_".includes(text[start - 1]!)) start--;
    while (end < text.length && "!@#$%^&*_".includes(text[end]!)) end++;
  }
  return { start, end };
}
