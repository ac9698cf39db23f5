import { isValue } from "../engine/actions";
import { titleOf } from "../engine/catalogue";
import { maskValue, oneLine } from "../engine/mask";
import type { Finding, Verdict } from "../engine/types";

const LONGEST_QUOTE = 100;

function quote(text: string, finding: Finding): string {
  const found = text.slice(finding.start, finding.end);
  // Terminal output ends up in build logs.
  if (isValue(finding)) return maskValue(found, finding.category);
  const line = oneLine(finding.revealed ?? found);
  return `"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}"`;
}

/** The verdict for a person: `name:line:column`, as editors and terminals link it. */
export function report(name: string, text: string, { action, findings }: Verdict): string {
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
  let line = 0;
  const rows = findings.map((finding) => {
    while ((lineStarts[line + 1] ?? Infinity) <= finding.start) line++;
    const place = `${name}:${line + 1}:${finding.start - (lineStarts[line] ?? 0) + 1}`;
    return `${place}  ${finding.action.padEnd(6)}  ${titleOf(finding.rule)} (${finding.rule})  ${quote(text, finding)}\n`;
  });
  const count = findings.length === 1 ? "1 finding" : `${findings.length || "no"} findings`;
  return `${rows.join("")}${name}: ${action}, ${count}\n`;
}
