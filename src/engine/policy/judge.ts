import { atLeast, isCircumstance, isValue } from "../actions";
import { lessExactKind } from "../less-exact";
import type { Decisions } from "../resolve/decisions";
import { byPosition, contains, overlaps } from "../spans";
import type { Action, Finding, Match, Origin, ScanInput, Span, Trust } from "../types";
import { actionFor, isLocked } from "./resolve";
import type { Governed } from "./schema";

type Judged = Match & { action: Action; locked: boolean };

const trustOf = (origin: Origin): Trust => (origin === "typed" ? "own" : origin === "reply" ? "reply" : "untrusted");

/** A span that mixes origins gets the least trusted of them. */
function trustAt(span: Span, { origin = "typed", ranges = [] }: ScanInput): Trust {
  const touched = ranges.filter((range) => overlaps(range, span));
  const trusts = touched.map((range) => trustOf(range.origin));
  let covered = span.start;
  for (const range of touched.sort(byPosition)) if (range.start <= covered) covered = Math.max(covered, range.end);
  if (covered < span.end) trusts.push(trustOf(origin));
  return (["untrusted", "reply"] as const).find((trust) => trusts.includes(trust)) ?? "own";
}

function allowedSpans(text: string, allow: readonly string[]): Span[] {
  return allow.flatMap((value) => {
    const literal = new RegExp(value.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "gi");
    return Array.from(text.matchAll(literal), ({ index, 0: found }) => ({ start: index, end: index + found.length }));
  });
}

/**
 * Whether `outer` already says what `inner` is. A pattern explains the model's guess even while its rule is off, so
 * that switching emails off does not turn their first halves into names.
 */
function explains(outer: Judged, inner: Judged): boolean {
  if (!contains(outer, inner)) return false;
  if (!isValue(outer.rule) || !isValue(inner.rule)) return false;
  if (isCircumstance(outer) && !isCircumstance(inner)) return false;
  // Nothing that the person controls can stand in for what the organisation has locked.
  if (inner.locked && !outer.locked) return false;
  if (outer.rule.category === "custom")
    return (
      atLeast(outer.action, inner.action) || (inner.learned && outer.action === "redact" && inner.action === "warn")
    );
  return (inner.learned && !outer.learned) || atLeast(outer.action, inner.action);
}

function dropExplained(matches: Judged[], decisions: Decisions): Judged[] {
  let open: Judged[] = [];
  const patternsFirst = (a: Judged, b: Judged): number => byPosition(a, b) || Number(a.learned) - Number(b.learned);
  return decisions.sift(matches.sort(patternsFirst), (match) => {
    open = open.filter((outer) => outer.end > match.start);
    const outer = open.find((each) => explains(each, match));
    if (outer) return `It is part of a finding of ${outer.rule.id}.`;
    open.push(match);
    return match.action === "off" && "The policy has this rule off for text of this origin.";
  });
}

/** Turns what the rules and the model found into findings with actions. */
export function judge(
  matches: readonly Match[],
  input: ScanInput,
  policy: Governed,
  site: string | undefined,
  decisions: Decisions,
): Finding[] {
  const allowedByLocks = allowedSpans(input.text, policy.locks?.allow ?? []);
  const allowed = [...allowedByLocks, ...allowedSpans(input.text, policy.allow ?? [])];
  const judged = matches.flatMap((match): Judged[] => {
    const trust = trustAt(match, input);
    const locked = match.locked ?? isLocked(policy, match.rule, trust, site);
    const exempts = (span: Span): boolean => contains(span, match) || contains(span, match.repeats ?? match);
    if ((locked ? allowedByLocks : allowed).some(exempts)) {
      decisions.note(match, "dropped", "The policy allows this value.");
      return [];
    }
    // What an organisation lists gets the organisation's action, or else the default one.
    const deciding: Governed = match.locked ? { version: 1, profile: "balanced", locks: policy.locks } : policy;
    const usual = actionFor(deciding, match.rule, trust, site);
    const mayDiffer = usual !== "off" && trust !== "reply" && (match.locked || !locked);
    return [{ ...match, locked, action: (mayDiffer && match.chosen) || usual }];
  });
  return dropExplained(judged, decisions).flatMap(
    ({ rule, start, end, score, action, revealed, locked, why }): Finding[] => {
      if (action === "off") return [];
      const finding = { rule: rule.id, category: rule.category, start, end, score, action };
      // A hint gives a little away, so under a lock only the organisation can ask for one.
      const wanted = [...(policy.locks?.lessExact ?? []), ...((!locked && policy.lessExact) || [])];
      const isLessExact = wanted.length > 0 && wanted.includes(lessExactKind(rule.id)!);
      return [
        {
          ...finding,
          ...(isLessExact && { isLessExact }),
          ...(revealed !== undefined && { revealed }),
          ...(locked && { locked }),
          ...(why && { why }),
        },
      ];
    },
  );
}
