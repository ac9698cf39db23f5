import type { Report } from "../protocol/records";
import { ask, ignoreFailure } from "./service";

/** Tells the log what happened, and keeps this tab's count on the toolbar badge. */
export interface Reporter {
  report(report: Report): void;
  /** When a message last left this tab. */
  lastSent(): number;
}

export function createReporter(): Reporter {
  const counts = new Map<string, number>();
  let lastSent = 0;
  return {
    report(report) {
      const { id, direction, findings, text } = report;
      if (direction === "sent" && !findings.some(({ outcome }) => outcome === "held")) lastSent = Date.now();
      ignoreFailure(ask("audit.report", { ...report, text: findings.length ? text : "" }));
      const count = findings.filter(({ action }) => action !== "log").length;
      if (count === (counts.get(id) ?? 0)) return;
      counts.set(id, count);
      const total = [...counts.values()].reduce((sum, each) => sum + each);
      ignoreFailure(ask("badge.set", total));
    },
    lastSent: () => lastSent,
  };
}
