import { hidden } from "./rules/injection/hidden";
import { unseen } from "./rules/injection/unseen";
import { mergeOverlaps, overlaps } from "./spans";
import type { Match, ScanInput, Span } from "./types";

/** Pages hide short labels for screen readers everywhere. Those are not worth a question. */
const SHORTEST = 24;
/** Past this, a hidden range is a whole sheet or section, and only the instruction in it is reported. */
const LONGEST = 1000;

/**
 * What a reader would not have seen: a hidden instruction if it holds one, and otherwise just hidden text. Files hide
 * sheets and deleted text as a matter of course, so there only an instruction counts.
 */
export function unseenMatches({ text, origin, unseen: spans = [] }: ScanInput, matches: readonly Match[]): Match[] {
  const instructions = matches.filter(({ rule }) => rule.category === "injection" && rule.group !== "invisible");
  const reported = ({ start, end }: Span, rule: Match["rule"]): Match[] => {
    const revealed = text.slice(start, end).trim();
    return revealed.length < (rule === hidden ? 1 : SHORTEST)
      ? []
      : [{ start, end, rule, score: 1, learned: false, revealed }];
  };
  return spans.flatMap((span): Match[] => {
    const inside = instructions.filter((match) => overlaps(match, span));
    if (inside.length === 0) return origin === "file" ? [] : reported(span, unseen);
    const clipped = inside.map(({ start, end }) => ({
      start: Math.max(start, span.start),
      end: Math.min(end, span.end),
    }));
    return (span.end - span.start > LONGEST ? mergeOverlaps(clipped) : [span]).flatMap((each) =>
      reported(each, hidden),
    );
  });
}
