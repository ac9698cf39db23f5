import { findRule } from "../../engine/catalogue";
import { excerpter } from "../../engine/mask";
import { examine, type ModelOrReason } from "../../engine/scan";
import type { Match } from "../../engine/types";
import type { AuditEntry, Report } from "../../protocol/records";

/** Turns a page's report into a log entry, which holds masked text alone. */
export async function toAuditEntry(
  report: Report,
  site: string,
  time: number,
  model: ModelOrReason,
): Promise<AuditEntry> {
  const { id, direction, text, findings } = report;
  // Examined afresh, since a value near the finding must be masked even when its rule is switched off.
  const { matches } = await examine(findings.length ? text : "", model);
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
    findings: findings.map(({ start, end, ...logged }) => ({ ...logged, excerpt: excerpt({ start, end }) })),
  };
}
