import type { Known, Match, Model, ScanInput } from "../types";
import type { Decisions } from "./decisions";
import { apartFromValues, withinCells, withinUnseen, withoutPlaceholders } from "./edges";
import { withOwnExtents } from "./extents";
import { againstInstruction } from "./instructions";
import { withoutOverlaps } from "./overlaps";
import { withPrivacy } from "./people";
import { withRepeats } from "./repeats";
import { againstValue } from "./shapes";
import { withoutTowns } from "./towns";

export interface Knowledge extends Pick<Model, "listingOf"> {
  /** The values that were hidden in earlier messages. */
  known: readonly Known[];
}

/** Turns what each rule and the model reported into one list, sorted by start. Every change goes into `decisions`. */
export function resolve(
  input: ScanInput,
  reported: Match[],
  { listingOf, known }: Knowledge,
  decisions: Decisions,
): Match[] {
  const { text } = input;
  let matches = decisions.sift(reported, (match) => againstValue(text, match) ?? againstInstruction(input, match));
  matches = withOwnExtents(text, matches, decisions);
  matches = withinCells(text, matches, decisions);
  matches = withinUnseen(input, matches, decisions);
  matches = withoutPlaceholders(text, matches, decisions);
  matches = withoutTowns(text, matches, decisions);
  matches = withPrivacy(text, matches, listingOf, decisions);
  matches = withoutOverlaps(matches, decisions);
  matches = withRepeats(text, matches, known, decisions);
  return apartFromValues(text, matches, decisions);
}
