import { hidden } from "./rules/injection/hidden";
import { unseen } from "./rules/injection/unseen";
import { overlaps } from "./spans";
import type { Match, ScanInput } from "./types";

/** Pages hide short labels for screen readers everywhere. Those are not worth a question. */
const SHORTEST = 24;

/** What a reader would not have seen: a hidden instruction if it holds one, and otherwise just hidden text. */
export function unseenMatches({ text, unseen: spans = [] }: ScanInput, matches: readonly Match[]): Match[] {
  const instructions = matches.filter(({ rule }) => rule.category === "injection" && rule.group !== "invisible");
  return spans.flatMap((span): Match[] => {
    const revealed = text.slice(span.start, span.end).trim();
    const instructs = instructions.some((match) => overlaps(match, span));
    if (!revealed || (!instructs && revealed.length < SHORTEST)) return [];
    return [{ ...span, rule: instructs ? hidden : unseen, score: 1, learned: false, revealed }];
  });
}
