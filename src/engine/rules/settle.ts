import { isValue } from "../actions";
import { byPosition } from "../spans";
import { ALPHANUMERIC } from "../text/search";
import type { Match, Span } from "../types";
import { RULES } from "./index";
import { hidden } from "./injection/hidden";
import { candidates } from "./pattern";

const RANKS = new Map(RULES.map((rule, rank) => [rule.id, rank]));
const PLACEHOLDER = /\[[A-Z][A-Z_]{0,40}_\d{1,9}\]/g;

/** Turns what each rule reported on its own into one consistent list, sorted by start. */
export function settle(text: string, matches: Match[]): Match[] {
  return withoutSwallowed(merged(sorted(withoutPlaceholders(text, sorted(matches)))));
}

function sorted(matches: Match[]): Match[] {
  const rank = ({ rule }: Match): number => (rule === hidden ? -1 : (RANKS.get(rule.id) ?? RANKS.size));
  return matches.sort((a, b) => byPosition(a, b) || rank(a) - rank(b));
}

/** Cuts placeholders out of values, so that redacted text scans clean. */
function withoutPlaceholders(text: string, matches: Match[]): Match[] {
  const placeholders = [...candidates(text, PLACEHOLDER)];
  let next = 0;
  return matches.flatMap((match) => {
    while (next < placeholders.length && placeholders[next]!.end <= match.start) next++;
    if (!isValue(match.rule)) return [match];
    const pieces: Span[] = [];
    let start = match.start;
    for (let index = next; index < placeholders.length && placeholders[index]!.start < match.end; index++) {
      pieces.push({ start, end: placeholders[index]!.start });
      start = placeholders[index]!.end;
    }
    if (pieces.length === 0) return [match];
    return [...pieces, { start, end: match.end }].flatMap((piece) => {
      const rest = text.slice(piece.start, piece.end);
      if (!ALPHANUMERIC.test(rest)) return [];
      const trimmedStart = piece.end - rest.trimStart().length;
      return [{ ...match, start: trimmedStart, end: trimmedStart + rest.trim().length }];
    });
  });
}

function merged(matches: Match[]): Match[] {
  const latest = new Map<string, Match>();
  return sorted(
    matches.filter((match) => {
      const earlier = latest.get(match.rule.id);
      if (!earlier || earlier.end <= match.start) {
        latest.set(match.rule.id, match);
        return true;
      }
      earlier.end = Math.max(earlier.end, match.end);
      earlier.score = Math.max(earlier.score, match.score);
      earlier.learned &&= match.learned;
      return false;
    }),
  );
}

/** Drops a phone number inside a card and the like, and whatever a hidden instruction already accounts for. */
function withoutSwallowed(matches: Match[]): Match[] {
  const reach = RULES.map(() => 0);
  let hiddenUntil = 0;
  return matches.filter((match) => {
    if (match.rule === hidden) hiddenUntil = match.end;
    else if (match.rule.category === "injection") return match.end > hiddenUntil;
    const rank = RANKS.get(match.rule.id);
    if (rank === undefined || match.learned) return true;
    reach[rank] = match.end;
    return !reach.slice(0, rank).some((end) => end >= match.end);
  });
}
