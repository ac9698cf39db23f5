import { blocksFirst, isValue } from "../../engine/actions";
import { byPosition, overlaps } from "../../engine/spans";
import type { Finding } from "../../engine/types";
import type { Extract } from "../../files/extract";
import { locator } from "../../files/places";
import type { DescribedFinding, FileCheck } from "../../protocol/records";

const PLACES = 3;
const LONGEST_QUOTE = 300;

export const isPassage = ({ category }: Pick<Finding, "category">): boolean => category === "injection";

/** A sentence that three rules caught is told once, under the strongest of them. */
function oncePerPassage(findings: DescribedFinding[]): DescribedFinding[] {
  const passages: DescribedFinding[] = [];
  for (const finding of findings.filter(isPassage).sort(byPosition)) {
    const last = passages.at(-1);
    if (!last || !overlaps(last, finding)) passages.push(finding);
    else if (blocksFirst(finding, last) < 0) passages[passages.length - 1] = finding;
  }
  const told = new Set(passages);
  return findings.filter((finding) => !isPassage(finding) || told.has(finding) || finding.locked);
}

/** One row for each kind of finding, since a file can hold more of them than a message could carry. */
export function summarise(extract: Extract, findings: readonly DescribedFinding[]): FileCheck["groups"] {
  const flagged = oncePerPassage(findings.filter(({ action }) => action !== "log"));
  const places = flagged.length ? locator(extract) : undefined;
  const groups = [...Map.groupBy(flagged, ({ rule, action }) => `${rule} ${action}`).values()];
  return groups
    .sort((a, b) => blocksFirst(a[0]!, b[0]!))
    .map((group) => {
      const first = group[0]!;
      const { title, reason, action, start, end, revealed, locked } = first;
      const distinct = [...new Set(group.slice(0, 100).map((finding) => places!.place(finding.start)))];
      const quote = isValue(first) || isPassage(first) ? (revealed ?? extract.text.slice(start, end)) : undefined;
      return {
        ...{ title, reason, action, count: group.length, isValue: isValue(first), hidden: revealed !== undefined },
        places: distinct.slice(0, PLACES),
        locked,
        morePlaces: distinct.length > PLACES,
        quote: quote?.slice(0, LONGEST_QUOTE),
      };
    });
}

/** What a redacted copy would be: in the file's own format, its text alone, or no better than the file. */
export function copyKind({ format }: Extract, findings: readonly Finding[]): FileCheck["copy"] {
  const flagged = findings.filter(({ action }) => action !== "log");
  const mendable = (finding: Finding): boolean => isValue(finding) || isPassage(finding);
  if (!flagged.some(mendable) || flagged.some((finding) => finding.action === "block" && !mendable(finding)))
    return "none";
  return /^(?:text|html|pdf|image|docx|xlsx|pptx|eml)$/.test(format ?? "") ? "same" : "text";
}
