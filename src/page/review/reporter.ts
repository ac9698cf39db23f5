import type { Report } from "../../protocol/records";
import { ask, ignoreFailure } from "../connection/service";

/** Tells the log what happened, and keeps this tab's count on the toolbar badge. */
export interface Reporter {
  report(report: Report): void;
  /** Adds to the badge alone, for findings that the background logs itself. */
  count(findings: number): void;
  /** When a message last left this tab. */
  lastSent(): number;
  /** Settles when the background has every report, for a page that is about to go. */
  flushed(): Promise<unknown>;
}

export function createReporter(onReport?: (report: Report) => void): Reporter {
  const counts = new Map<string, number>();
  let lastSent = 0;
  let last: Promise<unknown> = Promise.resolve();
  return {
    report(report) {
      onReport?.(report);
      const { id, direction, findings, text } = report;
      if (direction === "sent" && !findings.some(({ outcome }) => outcome === "held")) lastSent = Date.now();
      last = ask("audit.report", { ...report, text: findings.length ? text : "" }).catch(() => undefined);
      const count = findings.filter(({ action }) => action !== "log").length;
      const more = count - (counts.get(id) ?? 0);
      if (more === 0) return;
      counts.set(id, count);
      ignoreFailure(ask("badge.add", more));
    },
    count: (findings) => ignoreFailure(ask("badge.add", findings)),
    lastSent: () => lastSent,
    flushed: () => last,
  };
}
