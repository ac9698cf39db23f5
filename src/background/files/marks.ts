import { toHide } from "../../engine/hiding";
import { mergeOverlaps, overlaps } from "../../engine/spans";
import type { Extract } from "../../files/extract";
import { boxesOf } from "../../files/pictures/lines";
import type { DescribedFinding, FileCheck } from "../../protocol/records";
import { isPassage } from "./summary";

const MOST_SHOWN = 400;
const LONGEST_TEXT = 60;

/** What a copy takes out, each place once. In a picture, each is a box that the person can switch off. */
function marksOf(findings: readonly DescribedFinding[]): DescribedFinding[] {
  const passages = findings.filter((finding) => isPassage(finding) && finding.action !== "log");
  const taken = [...(toHide(findings) as DescribedFinding[]), ...passages];
  const fixed = taken.filter(({ action, locked }) => action === "block" || (locked && action === "redact"));
  return mergeOverlaps(taken).map((mark) => ({ ...mark, locked: fixed.some((each) => overlaps(each, mark)) }));
}

export function pictureOf({ picture, text }: Extract, findings: readonly DescribedFinding[]): FileCheck["picture"] {
  if (!picture) return undefined;
  const marks = marksOf(findings)
    .slice(0, MOST_SHOWN)
    .map(({ title, locked, start, end }) => ({
      title,
      text: text.slice(start, Math.min(end, start + LONGEST_TEXT)),
      isFixed: locked === true,
      boxes: boxesOf(picture.lines, { start, end }),
    }));
  return { width: picture.width, height: picture.height, marks };
}

/** The findings whose boxes were switched off. Those of a block or a lock cannot be. */
export function keptFindings(findings: readonly DescribedFinding[], indexes: readonly number[]): DescribedFinding[] {
  if (indexes.length === 0) return [];
  const kept = marksOf(findings).filter(({ locked }, at) => !locked && indexes.includes(at));
  return findings.filter((finding) => kept.some((mark) => overlaps(mark, finding)));
}
