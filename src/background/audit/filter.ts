import { titleOf } from "../../engine/catalogue";
import { t } from "../../i18n";
import type { AuditEntry } from "../../protocol/stored";
import type { Filter } from "../../protocol/ui-messages";

/** Gives an entry with only the findings that a filter wants, or nothing if it wants none. */
export function narrowing({
  search = "",
  site,
  rule,
  action,
  direction,
  from = 0,
  to = Infinity,
}: Filter): (entry: AuditEntry) => AuditEntry | undefined {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const titles = new Map<string, string>();
  const title = (id: string): string => titles.get(id) ?? titles.set(id, t(titleOf(id))).get(id)!;
  return (entry) => {
    if (
      (site && entry.site !== site) ||
      (direction && entry.direction !== direction) ||
      entry.time < from ||
      entry.time > to
    )
      return undefined;
    const findings = entry.findings.filter((finding) => {
      // A tool call that was let through is a decision, and not a remark.
      const isWanted = action
        ? action === "any" || finding.action === action
        : finding.action !== "log" || entry.direction === "tool";
      if (!isWanted || (rule && finding.rule !== rule)) return false;
      const text = words.length
        ? `${finding.excerpt} ${finding.rule} ${title(finding.rule)} ${entry.site} ${entry.review?.reason ?? ""}`.toLowerCase()
        : "";
      return words.every((word) => text.includes(word));
    });
    return findings.length ? { ...entry, findings } : undefined;
  };
}
