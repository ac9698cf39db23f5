import { CATALOGUE, RULES } from "../rules";
import { hidden } from "../rules/injection/hidden";
import { byPosition } from "../spans";
import type { Match } from "../types";
import type { Decisions } from "./decisions";

const RANKS = new Map([hidden, ...CATALOGUE.filter((rule) => rule !== hidden)].map((rule, rank) => [rule.id, rank]));
const KINDS_OF_PLANTED = ["injection.reworded", "injection.memory"];

function sorted(matches: readonly Match[]): Match[] {
  const rank = ({ rule }: Match): number => RANKS.get(rule.id)!;
  return matches.toSorted((a, b) => byPosition(a, b) || rank(a) - rank(b));
}

/** One match for all those of a rule that overlap. */
function merged(matches: readonly Match[], decisions: Decisions): Match[] {
  const latest = new Map<string, Match>();
  return matches.flatMap((match) => {
    const earlier = latest.get(match.rule.id);
    if (!earlier || earlier.end <= match.start) {
      const own = { ...match };
      latest.set(match.rule.id, own);
      return [own];
    }
    earlier.end = Math.max(earlier.end, match.end);
    earlier.score = Math.max(earlier.score, match.score);
    earlier.learned &&= match.learned;
    decisions.note(match, "merged", "It overlaps another finding of the same rule.");
    return [];
  });
}

/** Merges what overlaps, and drops what another match accounts for, such as a phone number inside a card's. */
export function withoutOverlaps(matches: readonly Match[], decisions: Decisions): Match[] {
  const reach = new Map<string, number>();
  const isInside = (match: Match, id: string): boolean => id !== match.rule.id && (reach.get(id) ?? 0) >= match.end;
  return decisions.sift(sorted(merged(sorted(matches), decisions)), (match) => {
    const { id, category } = match.rule;
    if (!match.learned || category === "injection") reach.set(id, match.end);
    if (category === "injection") {
      if (isInside(match, hidden.id)) return "It is part of a hidden instruction.";
      const kind = id === "injection.planted" && KINDS_OF_PLANTED.find((other) => isInside(match, other));
      return kind && `It is reported as ${kind}.`;
    }
    const outer =
      !match.learned && RULES.find((rule) => RANKS.get(rule.id)! < RANKS.get(id)! && isInside(match, rule.id));
    return outer && `It is part of a finding of ${outer.id}.`;
  });
}
