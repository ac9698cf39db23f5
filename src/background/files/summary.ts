import { blocksFirst, isOffered, isValue, MARKING } from "../../engine/actions";
import { haveHints, lessExactKind } from "../../engine/less-exact";
import { byPosition, holding, overlaps } from "../../engine/spans";
import type { Finding } from "../../engine/types";
import { columnsIn, isFixed } from "../../files/columns";
import type { Extract } from "../../files/extract";
import { boxesOf } from "../../files/pictures/lines";
import { locator } from "../../files/places";
import { t } from "../../i18n";
import type { DescribedFinding, FileCheck, FilePage } from "../../protocol/records";
import { columnKey, isChoosable, isPassage, isTakenOut, kindKey, valuesOf } from "./choices";

const PLACES = 3;
const LONGEST_QUOTE = 300;
const LISTED_VALUES = 12;
const LISTED_COLUMNS = 60;
const MOST_MARKS = 400;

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
  if (flagged.length === 0) return [];
  const places = locator(extract);
  const values = valuesOf(extract.text, findings);
  const cells = [...columnsIn(extract.text).values()].flat().sort(byPosition);
  function columnOf(finding: Finding): string {
    const cell = holding(cells, finding);
    return cell ? columnKey(cell.label) : "";
  }

  function choosableIn(group: DescribedFinding[]): FileCheck["groups"][number]["choosable"] {
    const first = group[0]!;
    if (!isChoosable(first) || isFixed(first)) return undefined;
    const different = isValue(first) ? [...Map.groupBy(group, (finding) => values.get(finding)!)] : [];
    const listed = different.slice(0, LISTED_VALUES).map(([{ key, text }, found]) => ({
      key,
      text: text.slice(0, LONGEST_QUOTE),
      columns: [...new Set(found.map(columnOf))],
    }));
    return { key: kindKey(first), values: listed, more: different.length - listed.length };
  }

  function isLessExact(group: DescribedFinding[]): boolean | undefined {
    if (group[0]!.isLessExact) return true;
    const written = group.map(({ start, end }) => extract.text.slice(start, end));
    return haveHints(group[0]!.rule, written) ? false : undefined;
  }

  const offered = flagged.some(isTakenOut) ? findings.filter(isOffered) : [];
  const groups = [...Map.groupBy([...flagged, ...offered], kindKey).values()];
  return groups
    .sort((a, b) => blocksFirst(a[0]!, b[0]!))
    .map((group) => {
      const first = group[0]!;
      const { reason, action, start, end, revealed, locked } = first;
      const title = isOffered(first) ? t("Also points to a person") : first.title;
      const distinct = [...new Set(group.slice(0, 100).map((finding) => places.place(finding.start)))];
      const isQuoted = isValue(first) || isPassage(first) || first.rule === MARKING;
      const quote = isQuoted ? (revealed ?? extract.text.slice(start, end)) : undefined;
      return {
        ...{ title, reason, action, count: group.length, isValue: isValue(first), hidden: revealed !== undefined },
        places: distinct.slice(0, PLACES),
        locked,
        morePlaces: distinct.length > PLACES,
        quote: quote?.slice(0, LONGEST_QUOTE),
        choosable: choosableIn(group),
        isLessExact: isLessExact(group),
        lessExactKind: lessExactKind(first.rule),
      };
    });
}

/** The columns that the panel offers. One line of prose with a comma in it is no table. */
export function columnsToOffer({ text, pages }: Extract): FileCheck["columns"] {
  const columns = pages ? [] : [...columnsIn(text)].filter(([, cells]) => cells.length > 1);
  return columns.slice(0, LISTED_COLUMNS).map(([heading]) => ({ key: columnKey(heading), text: heading }));
}

/** The findings on one page of a picture or a PDF, with their boxes. */
export function marksOn(
  { text, pages }: Extract,
  findings: readonly DescribedFinding[],
  index: number,
): FilePage["marks"] {
  const { lines } = pages![index]!;
  const page = { start: lines[0]?.start ?? 0, end: lines.at(-1)?.end ?? 0 };
  const values = valuesOf(text, findings);
  const shown = oncePerPassage(findings.filter((finding) => isChoosable(finding) && overlaps(finding, page)));
  return shown.slice(0, MOST_MARKS).map((finding) => ({
    title: finding.title,
    text: text.slice(finding.start, finding.end).slice(0, LONGEST_QUOTE),
    keys: isFixed(finding) ? undefined : { kind: kindKey(finding), value: values.get(finding)!.key },
    boxes: boxesOf(lines, finding),
  }));
}

export function pagesOf({ pages }: Extract, findings: readonly Finding[]): FileCheck["pages"] {
  if (!pages) return undefined;
  const start = findings.find(isTakenOut)?.start ?? 0;
  return {
    count: pages.length,
    first: Math.max(
      0,
      pages.findIndex(({ lines }) => (lines.at(-1)?.end ?? 0) > start),
    ),
  };
}

/** What a redacted copy would be: in the file's own format, its text alone, or no better than the file. */
export function copyKind({ keepsFormat }: Extract, findings: readonly Finding[]): FileCheck["copy"] {
  const isBarred = findings.some((finding) => finding.action === "block" && !isTakenOut(finding));
  if (isBarred || !findings.some(isTakenOut)) return "none";
  return keepsFormat ? "same" : "text";
}
