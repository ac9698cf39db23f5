import type { AuditEntry } from "../../../protocol/stored";

const COLUMNS = ["time", "site", "direction", "rule", "action", "outcome", "origin", "excerpt", "decision", "reason"];

/**
 * A spreadsheet runs a cell that begins like a formula, quoted or not. One that splits on semicolons or tabs starts new
 * cells inside the quotes, so those places get an apostrophe too.
 */
function cell(text = ""): string {
  return `"${text.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠]|[\t\r])/g, "$1'").replaceAll('"', '""')}"`;
}

/** A row for each finding. The mark at the start tells Excel that it is UTF-8. */
export function toCsv(entries: readonly AuditEntry[]): string {
  const rows = entries.flatMap(({ time, site, direction, findings, review }) =>
    findings.map(({ rule, action, outcome, origin, excerpt }) => [
      new Date(time).toISOString(),
      site,
      direction,
      rule,
      action,
      outcome,
      origin,
      excerpt,
      review?.decision,
      review?.reason,
    ]),
  );
  return `\ufeff${[COLUMNS, ...rows].map((row) => `${row.map(cell).join(",")}\r\n`).join("")}`;
}
