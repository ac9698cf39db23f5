// Where a value ends: at the edge of its cell, of hidden text, and of a placeholder.
import { isCircumstance, isPrivateValue, isValue } from "../actions";
import { candidates } from "../rules/pattern";
import { byPosition, contains, lastStarting, liesMostlyIn, mergeOverlaps, sharedBy, touching } from "../spans";
import { fieldsOf } from "../structure";
import type { Field } from "../structure/field";
import { isAddressPart } from "../structure/labels";
import { ALPHANUMERIC } from "../text/search";
import type { Match, ScanInput, Span } from "../types";
import type { Decisions } from "./decisions";

/** These are told by their look alone, so they may run on into the figure in the next cell. */
const MAY_RUN_ON = /^pii\.(?:name|address|phone|id_number|birth_date)$/;
const PLACEHOLDER = /\[[A-Z][A-Z_]{0,40}_\d{1,9}\]/g;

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
  if (fields.length === 1 && contains(fields[0]!, match)) return [match];
  const inside = fields.flatMap((field) => {
    const piece = sharedBy(field, match);
    const isFigure = /^[\d.,]{1,6}$|^[\d,]+\.\d\d?$/.test(text.slice(piece.start, piece.end));
    return MAY_RUN_ON.test(match.rule.id) && isFigure && !isAddressPart(field.label) ? [] : [piece];
  });
  return [...inside, ...linesAround(text, match, fields)].filter(({ start, end }) =>
    ALPHANUMERIC.test(text.slice(start, end)),
  );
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

/** A value over several cells becomes one for each, since a single placeholder would cost the row a cell. */
export function withinCells(text: string, matches: readonly Match[], decisions: Decisions): Match[] {
  const all = matches.length ? fieldsOf(text) : [];
  return matches.flatMap((match) => {
    // A key's lines may look like anything.
    const fields = isValue(match.rule) && match.rule.id !== "secret.private_key" ? touching(all, match) : [];
    if (fields.length === 0 || fields[0]!.isLine) return [match];
    const pieces = piecesOf(text, match, fields)
      .map((piece) => onWholeEscapes(text, piece, all[lastStarting(all, piece.start)]!))
      .filter(({ start, end }) => end > start);
    return decisions.trim(match, pieces, "It lies across the edge of a cell or a field.");
  });
}

/** The model's score for a hidden instruction spills into the sentence beside it, which is the document's own. */
export function withinUnseen({ unseen = [] }: ScanInput, matches: readonly Match[], decisions: Decisions): Match[] {
  return matches.flatMap((match) => {
    const isInstruction = match.learned && match.rule.category === "injection";
    const span = isInstruction && unseen.find((each) => liesMostlyIn(match, each));
    return span ? decisions.trim(match, [sharedBy(match, span)], "Only this part of it is hidden text.") : [match];
  });
}

/** What is left of a match around the ranges, which are in order and apart. */
function without(text: string, match: Match, ranges: readonly Span[], decisions: Decisions, reason: string): Match[] {
  const inside = touching(ranges, match);
  if (inside.length === 0) return [match];
  const pieces = [...inside, { start: match.end }].flatMap(({ start: end }, at) => {
    const rest = text.slice(inside[at - 1]?.end ?? match.start, end);
    const start = end - rest.trimStart().length;
    return ALPHANUMERIC.test(rest) ? [{ start, end: start + rest.trim().length }] : [];
  });
  return decisions.trim(match, pieces, reason);
}

/** Cuts placeholders out of values, so that redacted text scans clean. */
export function withoutPlaceholders(text: string, matches: readonly Match[], decisions: Decisions): Match[] {
  const placeholders = [...candidates(text, PLACEHOLDER)];
  return matches.flatMap((match) =>
    isValue(match.rule) ? without(text, match, placeholders, decisions, "It has a placeholder in it.") : [match],
  );
}

/** Cuts private values out of facts and organisations, so that keeping one of those never keeps a name with it. */
export function apartFromValues(text: string, matches: readonly Match[], decisions: Decisions): Match[] {
  const values = mergeOverlaps(matches.filter(isPrivateValue));
  const apart = (match: Match): Match[] => without(text, match, values, decisions, "It has a private value in it.");
  return matches.flatMap((match) => (isCircumstance(match) ? apart(match) : [match])).sort(byPosition);
}
