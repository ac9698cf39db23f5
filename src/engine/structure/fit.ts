import { isPerson, isPrivateValue, isValue } from "../actions";
import { isName, NAME_PREFIX } from "../rules/pii/name-shape";
import { contains, lastStarting, mergeOverlaps, sharedBy, touching } from "../spans";
import { ALPHANUMERIC } from "../text/search";
import type { Match, Quote, Span } from "../types";
import type { Field } from "./field";
import { columnsOf, fieldsOf } from "./index";
import { isAddressPart, isImpersonal, isKnownLabel } from "./labels";
import { namesProperty } from "./vcard";

/** These are told by their look and their neighbours alone, so a label knows better. */
const GUESSED = /^pii\.(?:name|public_name|address|phone|id_number|birth_date)$/;
const NAME_SHAPE = new RegExp(
  String.raw`^${NAME_PREFIX}[\p{Lu}\p{Lo}][\p{L}\p{M}.'’-]{0,30}(?:,? [\p{L}\p{M}.'’-]{1,30}){0,4}$`,
  "u",
);
/** A column is one of people from this share of names. */
export const PEOPLE_SHARE = 0.4;
/** A longer cell may name someone in passing, whatever its heading. */
const SHORT_CELL = 20;

/** Whether a cell is a person, if its column is one of people. */
export const mayBeName = (value: string): boolean => NAME_SHAPE.test(value) && isName(value);

/** Whether a range is most of a field whose label says that nobody is in it. */
function fillsImpersonal(span: Span, field: Field): boolean {
  return !field.isLine && 2 * (span.end - span.start) > field.value.length && isImpersonal(field.label, field.value);
}

export function isImpersonalAt(text: string, span: Span): boolean {
  return touching(fieldsOf(text), span).some((field) => fillsImpersonal(span, field));
}

/** The parts of a range on lines before its first field and after its last, unless those lines are structure too. */
function linesAround(text: string, { start, end }: Span, fields: Field[]): Span[] {
  const above = start + text.slice(start, fields[0]!.start).lastIndexOf("\n");
  const lastEnd = fields.at(-1)!.end;
  const below = lastEnd + text.slice(lastEnd, end).indexOf("\n") + 1;
  const parts = [{ start, end: above }, ...(below > lastEnd ? [{ start: below, end }] : [])];
  return parts.filter((part) => {
    const restOfLine = text.slice(part.end, part.end + 80).split(/[\r\n]/, 1)[0]!;
    return part.end > part.start && !/[:\t|({"]|,\S/.test(text.slice(part.start, part.end) + restOfLine);
  });
}

function piecesOf(text: string, match: Match, fields: Field[]): Span[] {
  const isGuess = GUESSED.test(match.rule.id);
  const isCut = fields.length > 1 || !contains(fields[0]!, match);
  const inside = fields.flatMap((field) => {
    const piece = sharedBy(field, match);
    const value = text.slice(piece.start, piece.end);
    const isStrayFigure = isCut && /^[\d.,]{1,6}$|^[\d,]+\.\d\d?$/.test(value) && !isAddressPart(field.label);
    return isGuess && (isStrayFigure || fillsImpersonal(piece, field)) ? [] : [piece];
  });
  if (!isCut) return inside;
  return [...inside, ...linesAround(text, match, fields)].filter(({ start, end }) =>
    ALPHANUMERIC.test(text.slice(start, end)),
  );
}

function fieldsUnder(text: string, match: Match): Field[] {
  // A key's lines may look like anything.
  return isValue(match.rule) && match.rule.id !== "secret.private_key" ? touching(fieldsOf(text), match) : [];
}

/** A match over several cells as one for each, since a single placeholder would cost the row a cell. */
export function cutAtCells(text: string, match: Match): Match[] {
  const fields = fieldsUnder(text, match);
  if (fields.length < 2 || fields[0]!.isLine) return [match];
  return piecesOf(text, match, fields).map((piece) => ({ ...match, ...piece }));
}

/** A range must not begin or end in the middle of an escape, such as `\n`, `\u00e9` or a doubled quote. */
function onWholeEscapes(text: string, span: Span, field: Field): Span {
  if (!/["']/.test(text[field.start - 1] ?? "")) return span;
  let { start, end } = span;
  const from = Math.max(field.start, start - 40);
  for (const { 0: escape, index } of text.slice(from, Math.min(field.end, end + 6)).matchAll(/\\u\w{4}|\\.|''|""/g)) {
    const at = from + index;
    if (at < start && start < at + escape.length) start = /^\\[nrt"]/.test(escape) ? at + escape.length : at;
    if (at < end && end < at + escape.length) end = escape.length > 2 ? at + escape.length : at;
  }
  return { start, end };
}

/** Where the model takes much of a column for people, the rest of it is people too, and as private as they are. */
function restOfColumns(text: string, matches: Match[]): Match[] {
  const names = matches.filter((match) => match.learned && isPerson(match));
  const byStart = new Map(names.map((match) => [match.start, match]));
  return (names.length ? columnsOf(text) : []).flatMap((fields) => {
    const named = fields.flatMap(({ start, value }) => (NAME_SHAPE.test(value) && byStart.get(start)) || []);
    const personal = named.filter(({ rule }) => rule.group !== "public");
    const isPeople =
      named.length > 1 && named.length >= PEOPLE_SHARE * fields.length && !!fields[0]!.label && !fields[0]!.isLine;
    if (!isPeople || personal.length < PEOPLE_SHARE * named.length) return [];
    return fields.flatMap(({ start, end, value }) => (mayBeName(value) ? [{ ...personal[0]!, start, end }] : []));
  });
}

/** Whether a range outside every field is a heading, or the name of a property. */
function isLabel(text: string, span: Span): boolean {
  const word = text.slice(span.start, span.end);
  const heads = ([first]: Field[]): boolean => first!.label === word && !first!.followsLabel;
  return namesProperty(text, span) || (isKnownLabel(word) && columnsOf(text).some(heads));
}

/** The matches, with no value across the edge of a field, and no guess that a field's label rules out. */
export function fitted(text: string, matches: Match[]): Match[] {
  const all = matches.length ? fieldsOf(text) : [];
  if (all.length === 0) return matches;
  const kept = matches.flatMap((match) => {
    const fields = fieldsUnder(text, match);
    if (fields.length === 0 && match.learned && isValue(match.rule) && isLabel(text, match)) return [];
    if (fields.length === 0 || fields[0]!.isLine) return [match];
    return piecesOf(text, match, fields).flatMap((piece) => {
      const { start, end } = onWholeEscapes(text, piece, all[lastStarting(all, piece.start)]!);
      return end > start ? [{ ...match, start, end }] : [];
    });
  });
  const added = restOfColumns(text, kept);
  const starts = new Set(added.map(({ start }) => start));
  return [...kept.filter(({ rule, start }) => rule.group !== "public" || !starts.has(start)), ...added];
}

/** Where the model could add nothing: the values that rules have found, and cells that hold nobody. */
export function settledBy(text: string, matches: readonly Match[]): Span[] {
  const values = matches.filter(isPrivateValue);
  // Labels are far fewer than cells, and most say nothing.
  const cells = columnsOf(text)
    .filter(([first]) => isImpersonal(first!.label, ""))
    .flatMap((fields) =>
      fields.filter(({ isLine, label, value }) => !isLine && value.length < SHORT_CELL && isImpersonal(label, value)),
    );
  return mergeOverlaps([...cells, ...values]);
}

/** The bare field that needs quotes once this range of it is a placeholder, if there is one. */
export function quoteFor(text: string, span: Span): Quote | undefined {
  const [field] = touching(fieldsOf(text), span);
  if (!field?.needsQuote || !contains(field, span)) return undefined;
  const breaksIt = span.start === field.start || !field.value.includes(" ");
  return breaksIt ? { start: field.start, end: field.end, mark: field.needsQuote } : undefined;
}

/** The text for the model to read, at the same offsets: in a string, a written `\n` is no part of the next word. */
export function withoutEscapes(text: string): string {
  if (!text.includes("\\")) return text;
  const fields = fieldsOf(text);
  const plain: Record<string, string> = { n: " \n", r: "  ", t: "  ", '"': ' "' };
  return text.replace(/\\([nrt"\\])/g, (escape, letter: string, start: number) => {
    const [field] = touching(fields, { start, end: start + 1 });
    return (field && text[field.start - 1] === '"' && plain[letter]) || escape;
  });
}
