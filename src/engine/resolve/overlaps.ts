import { RULES } from "../rules";
import { hidden } from "../rules/injection/hidden";
import { byPosition } from "../spans";
import type { Match } from "../types";
import type { Decisions } from "./decisions";

const RANKS = new Map(RULES.map((rule, rank) => [rule.id, rank]));

function sorted(matches: readonly Match[]): Match[] {
  const rank = ({ rule }: Match): number => (rule === hidden ? -1 : (RANKS.get(rule.id) ?? RANKS.size));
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
      return id === "injection.planted" && isInside(match, "injection.reworded") && "It is an attack whoever wrote it.";
    }
    const outer = !match.learned && RULES.slice(0, RANKS.get(id) ?? 0).find((rule) => isInside(match, rule.id));
    return outer && `It is part of a finding of ${outer.id}.`;
  });
}
