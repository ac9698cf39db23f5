import { findMentions } from "../placeholders";
import { ALPHANUMERIC } from "../text/search";
import type { ModelHit, Span } from "../types";
import type { Genre } from "./genre";
import { mean } from "./odds";
import type { Mention } from "./people";
import { NOBODY, type ScoredToken } from "./scores";
import { isReadable } from "./scripts";
import { wordsIn } from "./tokenizer";

/** The rule of each column of the PII head. */
const RULES = [
  "",
  "pii.name",
  "pii.public_name",
  "pii.address",
  "pii.birth_date",
  "pii.id_number",
  "pii.phone",
  "secret.password",
] as const;
const NAME = 1;
const PUBLIC_NAME = 2;
const ADDRESS = 3;
const BIRTH_DATE = 4;
const ID_NUMBER = 5;
const PHONE = 6;
const PASSWORD = 7;

/** What a value of each kind must look like, whatever its context suggests. */
const PLAUSIBLE: Record<number, RegExp> = {
  [NAME]:
    /^(?!(?:Damen|Herren|Sir|Madam|M[ou]m|Dad|God)$)(?=.*\p{L}\p{M}*\p{L}|[\p{sc=Han}\p{sc=Hangul}])[^\d_@=/\\]+$/su,
  [ADDRESS]: /^(?=.*\p{L}\p{M}*\p{L})(?=.*\s|.{8}|.*\p{sc=Han}{3})/su,
  [BIRTH_DATE]: /\d.*\d|\d.*\p{L}{3}|\p{L}{3}.*\d/su,
  [ID_NUMBER]: /^(?=.{6})(?:\D*\d){4}/s,
  // Ten unbroken digits that start with 1, or thirteen and more, are a Unix time or a plain figure. Two
  // groups of seven end an order number.
  [PHONE]: /^(?!1\d{9}$|[1-9]\d{12,}$|\d+-\d{7}-\d{7}$)(?:\D*\d){7}/,
  [PASSWORD]: /^(?=\S{5})\S*[\d!@#$%&*]\S*$/,
};
/** A word joins a value at this probability. Half a value hidden is a leak, so it is lower than any threshold. */
const JOIN = 0.3;
/** An address trails off into towns and regions that mean little alone, so it takes in more doubtful words. */
const JOIN_ADDRESS = 0.2;
/** Kinds that are taken for each other and treated alike. Doubt between them is no doubt that the value is private. */
const ALIKE = [
  [NAME, ADDRESS],
  [ID_NUMBER, PHONE],
];
/** A title or a relation stays, so that the assistant knows how to address the person. */
const TITLE =
  /^(?:mrs?|ms|miss|mx|dr|prof|herrn?|frau|mme|sra?|neighbou?r|colleague|coworker|friend|landlord|boss|daughter|wife|husband|sister|brother|mother|father|aunt|uncle|cousin|patient|customer)\.? (?=\p{L}{2})/iu;
const SIGN_OF_ADDRESS = new RegExp(
  String.raw`\p{Lu}\p{Ll}|\p{Lo}|\d{4}|\n|^\d+\w?,? \p{L}{3,} \p{L}|` +
    [
      "st|street|rd|road|ave?|avenue|lane|drive|way|box|apt|flat|suite|rue|calle|via|rua|ul|ул",
      "ST|STREET|ROAD|AVE|BOX",
    ]
      .map((words) => String.raw`(?<!\p{L})(?:${words})(?!\p{L})`)
      .join("|") +
    "|(?:str|straße|strasse|weg|platz|straat|laan|gatan|vej)(?!\\p{L})",
  "u",
);
const LEADS_TO_ADDRESS = /(?:^|\n|:|\b(?:address|is|at|in|to|on|from|near|en|em|der|à|na|адрес\p{L}*))[ ,]*$/iu;
/** Readings, such as "sodium 131, urea 9". */
const SERIES = /^\p{Ll}+ [\d.]+[,;] \p{Ll}+ \d/u;
const LANDMARK = /^\D*\b(?:station|airport|palace|museum|cathedral|stadium|castle|bahnhof|flughafen)$/i;
/** The model may be sure of an address only from "Street" on, and the house number is its most private part. */
const FROM_STREET =
  /^(?:\p{Lu}\p{L}+ ){0,2}(?:St|Street|Rd|Road|Ave|Avenue|Lane|Drive|Way|Blvd|Boulevard|Court|Place)\b/u;
const HOUSE = /(?<![\w.,:$£€-])\d{1,5}[A-Za-z]?,? (?:\p{Lu}[\p{L}.'’-]* ){0,3}$/u;
/** In much of Europe the town follows the postcode. */
const ENDS_IN_POSTCODE = /\d[a-z]?,? \d{4,5}$/;
const TOWN = /^ \p{Lu}[\p{Ll}-]{2,}(?=[.,\r\n]|$)/u;
/** A capitalised word beside a name joins it at this probability: half a name hidden is a leak. */
const JOIN_NAME = 0.08;
const TYPE_NAME = /^(?:str|string|int|bool|float|char|bytes|dict|list|void|null|none|self|const|var)$/;
const NO_VALUE = [...NOBODY];
const TINY = 1e-6;
/** How much text on each side of a value tells which script it stands in. */
const SURROUNDINGS = 30;

interface Word extends Span {
  /** By column, with private and public names together as names. */
  scores: number[];
  /** The part of the names' score that is for a public one. */
  publicly: number;
  genre: Genre;
  /** The likeliest kind of value, or 0 for none. */
  kind: number;
  punctuation: boolean;
}

/** Personal data in a run of tokens, as whole words. Thresholds are for the caller to apply. */
export function valuesAndMentions(
  text: string,
  tokens: readonly ScoredToken[],
): { values: ModelHit[]; mentions: Mention[] } {
  const values: ModelHit[] = [];
  const mentions: Mention[] = [];
  for (const run of runsOf(text, wordsOf(text, tokens))) {
    const total = (column: number): number => mean(run.map(({ scores }) => scores[column]!));
    const kind = likeliest(RULES.map((_, column) => total(column)));
    const span = withEdges(text, { start: run[0]!.start, end: run.at(-1)!.end }, kind);
    if (!isPlausible(text, span, kind)) continue;
    const hit = { rule: RULES[kind]!, ...span, score: scoreOf(run, kind) };
    const publicly = mean(run.map((word) => word.publicly));
    const privacy = Math.log(Math.max(total(NAME) - publicly, TINY) / Math.max(publicly, TINY));
    if (kind === NAME) mentions.push({ ...hit, privacy, genre: run[0]!.genre });
    else values.push(hit);
  }
  return { values, mentions };
}

function isPlausible(text: string, span: Span, kind: number): boolean {
  const around = text.slice(Math.max(0, span.start - SURROUNDINGS), span.end + SURROUNDINGS);
  if (!PLAUSIBLE[kind]!.test(text.slice(span.start, span.end)) || !isReadable(around)) return false;
  if (kind === ADDRESS) return mayBeAddress(text, span);
  return kind !== NAME || !(isIdentifier(text, span) || isHeading(text, span));
}

/** With no capitalised word to go by, a word and a number are an address only with a sign of one in or before them. */
function mayBeAddress(text: string, { start, end }: Span): boolean {
  const value = text.slice(start, end);
  if (LANDMARK.test(value)) return false;
  if (SIGN_OF_ADDRESS.test(value)) return true;
  return (
    !SERIES.test(text.slice(start, start + 60)) && LEADS_TO_ADDRESS.test(text.slice(Math.max(0, start - 30), start))
  );
}

/** The surer half decides, so a doubtful last word does not sink the value that it belongs to. */
function scoreOf(run: readonly Word[], kind: number): number {
  const columns = ALIKE.find((kinds) => kinds.includes(kind)) ?? [kind];
  const sure = run.map(({ scores }) => columns.reduce((sum, column) => sum + scores[column]!, 0));
  sure.sort((a, b) => b - a);
  return Math.min(1, mean(sure.slice(0, Math.ceil(sure.length / 2))));
}

/** A lower-case word that names a type, is called, or is joined to another by a dot or an underscore, is code. */
function isIdentifier(text: string, { start, end }: Span): boolean {
  const value = text.slice(start, end);
  if (!/^\p{Ll}\S*$/u.test(value)) return false;
  if (TYPE_NAME.test(value) || isInCommand(text, { start, end }) || opensCodeBlock(text, { start, end })) return true;
  return /\p{L}{2}\.\p{Ll}|_|\p{L}\(/u.test(text.slice(Math.max(0, start - 3), end + 2));
}

/** The language after the fence of a Markdown code block. */
function opensCodeBlock(text: string, { start, end }: Span): boolean {
  const lead = text.slice(Math.max(0, start - 3), start);
  return (lead === "```" || lead === "~~~") && /^ ?[\r\n]/.test(text.slice(end, end + 2));
}

/** A word of the program's name in a line such as "ssh-keygen -t rsa". */
function isInCommand(text: string, { start, end }: Span): boolean {
  const lead = text.slice(Math.max(0, start - 40), start);
  return /(?:^|\n|[$|`] ?|sudo )[a-z-]*$/.test(lead) && /^[a-z-]* --?[a-z]/i.test(text.slice(end, end + 40));
}

/** A lower-case word in a first line of three or more bare fields names a column, if the next line is unlike it. */
function isHeading(text: string, { end }: Span): boolean {
  const [line = ""] = /^[a-z_]+(?:[,;\t][a-z_]+){2,}(?=[\r\n]+.*[^\p{Ll}\s,;])/u.exec(text.slice(0, 1000)) ?? [];
  return end <= line.length;
}

const likeliest = (scores: readonly number[]): number => scores.indexOf(Math.max(...scores.slice(1)), 1);

function wordsOf(text: string, tokens: readonly ScoredToken[]): Word[] {
  const offset = Math.max(0, (tokens[0]?.start ?? 0) - SURROUNDINGS);
  const placeholders = findMentions(text.slice(offset, (tokens.at(-1)?.end ?? 0) + SURROUNDINGS));
  let next = 0;
  return wordsIn(tokens).map((group) => {
    const { start, genre } = group[0]!;
    const end = group.at(-1)!.end;
    const punctuation = !ALPHANUMERIC.test(text.slice(start, end));
    // The screener clears nearly all words of a long text, and those need no sums.
    if (group.every(({ pii }) => pii === NOBODY)) {
      return { start, end, scores: NO_VALUE, publicly: 0, genre, kind: 0, punctuation };
    }
    while (next < placeholders.length && offset + placeholders[next]!.end <= start) next++;
    const inPlaceholder = offset + (placeholders[next]?.start ?? Infinity) < end;
    const scores = RULES.map((_, column) => (inPlaceholder ? 0 : mean(group.map(({ pii }) => pii[column]!))));
    const publicly = scores[PUBLIC_NAME]!;
    scores.splice(NAME, 2, scores[NAME]! + publicly, 0);
    const kind = inPlaceholder || 1 - scores[0]! < JOIN ? 0 : likeliest(scores);
    return { start, end, scores, publicly, genre, kind, punctuation };
  });
}

function runsOf(text: string, words: readonly Word[]): Word[][] {
  const runs: Word[][] = [];
  let open: Word[] | undefined;
  for (const [index, word] of words.entries()) {
    if (word.punctuation) continue;
    if (!word.kind && isRestOfName(text, word, words[index - 1], words[index + 1])) word.kind = NAME;
    const previous = open?.at(-1);
    if (!word.kind && previous?.kind === ADDRESS && word.scores[ADDRESS]! >= JOIN_ADDRESS) word.kind = ADDRESS;
    if (!word.kind) open = undefined;
    else if (open && previous && belongTogether(previous, text.slice(previous.end, word.start), word)) open.push(word);
    else {
      open = [word];
      runs.push(open);
    }
  }
  return runs;
}

function isRestOfName(text: string, word: Word, before?: Word, after?: Word): boolean {
  if (word.scores[NAME]! < JOIN_NAME || !/^\p{Lu}/u.test(text.slice(word.start, word.end))) return false;
  const follows = before?.kind === NAME && text.slice(before.end, word.start) === " ";
  return (
    follows ||
    (after?.kind === NAME && text.slice(word.end, after.start) === " " && word.scores[NAME]! >= 2 * JOIN_NAME)
  );
}

function belongTogether(previous: Word, gap: string, word: Word): boolean {
  if (previous.kind === NAME && word.kind === NAME) {
    return /^(?: {0,2}|[-'’·・])$/.test(gap) || (/^\. ?$/.test(gap) && previous.end - previous.start <= 2);
  }
  if (previous.kind !== word.kind) return /^[-/.]?$/.test(gap);
  if (word.kind === PASSWORD) return !/\s/.test(gap);
  return (word.kind === ADDRESS ? /^(?!.*\n\s*\n)[ \r\n,.#/()>'’°ºª–،、-]{0,8}$/s : /^[ ,./()-]{0,3}$/).test(gap);
}

/** Takes in the punctuation that is part of a value, though words alone were scored, and leaves out a title. */
function withEdges(text: string, { start, end }: Span, kind: number): Span {
  if (kind === NAME) start += TITLE.exec(text.slice(start, end))?.[0].length ?? 0;
  if (kind === ADDRESS && FROM_STREET.test(text.slice(start, end)))
    start -= HOUSE.exec(text.slice(Math.max(0, start - 60), start))?.[0].length ?? 0;
  if (kind === ADDRESS && ENDS_IN_POSTCODE.test(text.slice(start, end)))
    end += TOWN.exec(text.slice(end, end + 40))?.[0].length ?? 0;
  if (kind === PHONE) while (start > 0 && "+(".includes(text[start - 1]!)) start--;
  if (kind === PASSWORD) {
    while (start > 0 && "!@#$%^&*_".includes(text[start - 1]!)) start--;
    while (end < text.length && "!@#$%^&*_".includes(text[end]!)) end++;
  }
  return { start, end };
}
