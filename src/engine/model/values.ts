import { findMentions } from "../placeholders";
import type { ModelHit, Span } from "../types";
import { mean, type ScoredToken } from "./scores";
import { isReadable } from "./scripts";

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
const [NAME, PUBLIC_NAME, ADDRESS, BIRTH_DATE, ID_NUMBER, PHONE, PASSWORD] = [1, 2, 3, 4, 5, 6, 7];

/** What a value of each kind must look like, whatever its context suggests. */
const PLAUSIBLE: Record<number, RegExp> = {
  [NAME]: /^(?=.*\p{L}\p{M}*\p{L})[^\d_@=/\\]+$/su,
  [PUBLIC_NAME]: /\p{L}{2}/u,
  [ADDRESS]: /^(?=.*\p{L}{2})(?=.*\s|.{8})/su,
  [BIRTH_DATE]: /\d.*\d|\d.*\p{L}{3}|\p{L}{3}.*\d/su,
  [ID_NUMBER]: /^(?=.{6})(?:\D*\d){4}/s,
  // Ten unbroken digits that start with 1, or thirteen and more, are a Unix time or a plain figure.
  [PHONE]: /^(?!1\d{9}$|[1-9]\d{12,}$)(?:\D*\d){7}/,
  [PASSWORD]: /^(?=\S{5})\S*[\d!@#$%&*]\S*$/,
};
/** A word joins a value at this probability. Half a value hidden is a leak, so it is lower than any threshold. */
const JOIN = 0.3;
/** An address trails off into towns and regions that mean little alone, so it takes in more doubtful words. */
const JOIN_ADDRESS = 0.1;
/** Kinds that are taken for each other and treated alike. Doubt between them is no doubt that the value is private. */
const ALIKE = [
  [NAME, ADDRESS],
  [ID_NUMBER, PHONE],
];
/** How far "public" counts towards a name that is taken for private. With none, a name that could be either is lost. */
const PUBLIC_SHARE = 0.4;
const ALPHANUMERIC = /[\p{L}\p{N}]/u;
/** How much text on each side of a value tells which script it stands in. */
const SURROUNDINGS = 30;

interface Word extends Span {
  scores: number[];
  /** The likeliest kind of value, or 0 for none. */
  kind: number;
  punctuation: boolean;
}

/** Personal data in a run of tokens, as whole words. Thresholds are for the caller to apply. */
export function valueHits(text: string, tokens: readonly ScoredToken[]): ModelHit[] {
  return runsOf(text, wordsOf(text, tokens)).flatMap((run) => {
    const total = (column: number): number => mean(run.map(({ scores }) => scores[column]!));
    const kind = likeliest(RULES.map((_, column) => total(column)));
    const span = widened(text, { start: run[0]!.start, end: run.at(-1)!.end }, kind);
    const value = text.slice(span.start, span.end);
    const around = text.slice(Math.max(0, span.start - SURROUNDINGS), span.end + SURROUNDINGS);
    if (!PLAUSIBLE[kind]!.test(value) || !isReadable(around)) return [];
    if (kind === NAME && (isIdentifier(text, span) || isHeading(text, span))) return [];
    // The surer half decides, so a doubtful last word does not sink the value that it belongs to.
    const columns = ALIKE.find((kinds) => kinds.includes(kind)) ?? [kind];
    const sure = run.map(({ scores }) =>
      columns.reduce((sum, column) => sum + scores[column]!, kind === NAME ? PUBLIC_SHARE * scores[PUBLIC_NAME]! : 0),
    );
    sure.sort((a, b) => b - a);
    return [{ rule: RULES[kind]!, ...span, score: Math.min(1, mean(sure.slice(0, Math.ceil(sure.length / 2)))) }];
  });
}

/** A lower-case word that is called, or joined to another by a dot or an underscore, is code. */
function isIdentifier(text: string, { start, end }: Span): boolean {
  const value = text.slice(start, end);
  if (!/^\p{Ll}\S*$/u.test(value)) return false;
  return /\p{L}{2}\.\p{Ll}|_|\p{L}\(/u.test(text.slice(Math.max(0, start - 3), end + 2));
}

/** A lower-case word in a first line of three or more bare fields names a column, if the next line is unlike it. */
function isHeading(text: string, { end }: Span): boolean {
  const [line = ""] = /^[a-z_]+(?:[,;\t][a-z_]+){2,}(?=[\r\n]+.*[^\p{Ll}\s,;])/u.exec(text.slice(0, 1000)) ?? [];
  return end <= line.length;
}

/** A private name wins over a public one well before it is the likelier: leaking it costs more than asking. */
function likeliest(scores: readonly number[]): number {
  const kind = scores.indexOf(Math.max(...scores.slice(1)), 1);
  return kind === PUBLIC_NAME && scores[NAME]! >= 0.4 ? NAME : kind;
}

function wordsOf(text: string, tokens: readonly ScoredToken[]): Word[] {
  const groups: ScoredToken[][] = [];
  for (const token of tokens) {
    if (token.continues && groups.length > 0) groups.at(-1)!.push(token);
    else groups.push([token]);
  }
  const offset = Math.max(0, (tokens[0]?.start ?? 0) - SURROUNDINGS);
  const placeholders = findMentions(text.slice(offset, (tokens.at(-1)?.end ?? 0) + SURROUNDINGS));
  let next = 0;
  return groups.map((group) => {
    const [start, end] = [group[0]!.start, group.at(-1)!.end];
    while (next < placeholders.length && offset + placeholders[next]!.end <= start) next++;
    const inPlaceholder = offset + (placeholders[next]?.start ?? Infinity) < end;
    const scores = RULES.map((_, column) => (inPlaceholder ? 0 : mean(group.map(({ pii }) => pii[column]!))));
    const kind = inPlaceholder || 1 - scores[0]! < JOIN ? 0 : likeliest(scores);
    return { start, end, scores, kind, punctuation: !ALPHANUMERIC.test(text.slice(start, end)) };
  });
}

function runsOf(text: string, words: readonly Word[]): Word[][] {
  const runs: Word[][] = [];
  let open: Word[] | undefined;
  for (const word of words) {
    if (word.punctuation) continue;
    const previous = open?.at(-1);
    if (!word.kind && previous?.kind === ADDRESS && word.scores[ADDRESS]! >= JOIN_ADDRESS) word.kind = ADDRESS;
    if (!word.kind) open = undefined;
    else if (open && previous && belongTogether(previous, text.slice(previous.end, word.start), word)) open.push(word);
    else runs.push((open = [word]));
  }
  return runs;
}

function belongTogether(previous: Word, gap: string, word: Word): boolean {
  const isName = ({ kind }: Word): boolean => kind === NAME || kind === PUBLIC_NAME;
  if (isName(previous) && isName(word)) {
    return /^(?: {0,2}|[-'’])$/.test(gap) || (/^\. ?$/.test(gap) && previous.end - previous.start <= 2);
  }
  if (previous.kind !== word.kind) return /^[-/.]?$/.test(gap);
  if (word.kind === PASSWORD) return !/\s/.test(gap);
  return (word.kind === ADDRESS ? /^[\s,.#/()>'’°ºª–-]{0,8}$/ : /^[ ,./()-]{0,3}$/).test(gap);
}

/** Takes in the punctuation that is part of a value, though words alone were scored. */
function widened(text: string, { start, end }: Span, kind: number): Span {
  if (kind === PHONE) while (start > 0 && "+(".includes(text[start - 1]!)) start--;
  if (kind === PASSWORD) {
    while (start > 0 && "!@#$%^&*_".includes(text[start - 1]!)) start--;
    while (end < text.length && "!@#$%^&*_".includes(text[end]!)) end++;
  }
  return { start, end };
}
