import { findRule } from "../../engine/catalogue";
import { excerpter } from "../../engine/mask";
import type { Match } from "../../engine/types";
import type { Report } from "../../protocol/records";
import type { AuditEntry } from "../../protocol/stored";

/** Turns a report into a log entry, which holds masked text alone. `matches` are all that the text holds. */
export function toAuditEntry(report: Report, site: string, time: number, matches: readonly Match[]): AuditEntry {
  const { id, message, direction, text, findings } = report;
  const reported = findings.flatMap(({ rule: id, start, end }): Match[] => {
    const rule = findRule(id);
    return rule ? [{ rule, start, end, score: 1, learned: false }] : [];
  });
  const excerpt = excerpter(text, [...matches, ...reported]);
  return {
    version: 1,
    id,
    time,
    site,
    direction,
    ...(message && { message }),
    findings: findings.map(({ start, end, note, ...logged }) => ({
      ...logged,
      excerpt: note?.slice(0, 300) ?? excerpt({ start, end }),
    })),
  };
}
