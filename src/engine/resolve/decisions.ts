import type { Decision, Match } from "../types";

/** The record of what became of each match. Whatever drops or changes one does it through this. */
export class Decisions {
  readonly all: Decision[] = [];

  note({ rule, start, end }: Match, outcome: Decision["outcome"], reason: string): void {
    this.all.push({ rule: rule.id, start, end, outcome, reason });
  }

  /** The matches, less those for which there is a reason to drop them. */
  sift<T extends Match>(matches: readonly T[], reasonAgainst: (match: T) => string | false | undefined): T[] {
    return matches.filter((match) => {
      const reason = reasonAgainst(match);
      if (reason) this.note(match, "dropped", reason);
      return !reason;
    });
  }

  /** What is left of a match in its `pieces`. */
  trim(match: Match, pieces: readonly { start: number; end: number }[], reason: string): Match[] {
    const isWhole = pieces.length === 1 && pieces[0]!.start === match.start && pieces[0]!.end === match.end;
    if (!isWhole) this.note(match, pieces.length ? "trimmed" : "dropped", reason);
    return pieces.map(({ start, end }) => ({ ...match, start, end }));
  }
}
