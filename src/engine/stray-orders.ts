import { speaksToAssistant } from "./model/harmless-orders";
import { liesMostlyIn, overlaps } from "./spans";
import type { Match, ScanInput } from "./types";

const SURE = 0.9;

/**
 * The model knows a planted request by its being out of place. A screenshot sets hints, menus and unrelated panes side by
 * side, so there a request must also speak to an assistant, be hidden, or leave little doubt.
 */
export function withoutStrayOrders(
  { text, pictured = [], unseen = [] }: ScanInput,
  matches: readonly Match[],
): Match[] {
  const isStray = (match: Match): boolean =>
    match.rule.id === "injection.planted" &&
    match.score < SURE &&
    pictured.some((range) => liesMostlyIn(match, range)) &&
    !unseen.some((range) => overlaps(match, range)) &&
    !speaksToAssistant(text.slice(match.start, match.end));
  return matches.filter((match) => !isStray(match));
}
