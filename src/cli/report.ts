import { isValue } from "../engine/actions";
import { titleOf } from "../engine/catalogue";
import { maskValue, oneLine } from "../engine/mask";
import type { Finding, Verdict } from "../engine/types";
import type { Extract } from "../files/extract";
import { locator } from "../files/places";

const LONGEST_QUOTE = 100;

function quote(text: string, finding: Finding): string {
  const found = text.slice(finding.start, finding.end);
  // Terminal output ends up in build logs.
  if (isValue(finding)) return maskValue(found, finding.category);
  const line = oneLine(finding.revealed ?? found);
  return `"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line}"`;
}

/** The verdict for a person: `name:line:column`, as editors and terminals link it, or else the page or sheet. */
export function report(name: string, extract: Extract, { action, findings }: Verdict): string {
  const places = locator(extract);
  const rows = findings.map((finding) => {
    const { line, column } = places.position(finding.start);
    const place =
      extract.format === "text" ? `${name}:${line}:${column}` : `${name} (${oneLine(places.place(finding.start))})`;
    return `${place}  ${finding.action.padEnd(6)}  ${titleOf(finding.rule)} (${finding.rule})  ${quote(extract.text, finding)}\n`;
  });
  const count = findings.length === 1 ? "1 finding" : `${findings.length || "no"} findings`;
  return `${rows.join("")}${name}: ${action}, ${count}\n`;
}
