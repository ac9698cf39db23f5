// What the person can hide or keep in a file's copy, and what comes of their choices.
import { atLeast, isOffered, isValue, OFFERED } from "../../engine/actions";
import { linked } from "../../engine/hiding";
import { occurrences } from "../../engine/text/occurrences";
import { byPosition, mergeOverlaps, touching } from "../../engine/spans";
import type { Finding, Span } from "../../engine/types";
import { isFixed, withColumns } from "../../files/columns";
import type { Choice, Retouch } from "../../protocol/records";

const COLUMN = "column ";

export const isPassage = ({ category }: Pick<Finding, "category">): boolean => category === "injection";

/** Whether a copy takes a finding out, unless the person keeps it. */
export const isTakenOut = (finding: Finding): boolean =>
  (isValue(finding) || isPassage(finding)) && atLeast(finding.action, "redact");

export const isChoosable = (finding: Finding): boolean => isTakenOut(finding) || isOffered(finding);

export const kindKey = (finding: Finding): string =>
  isOffered(finding) ? OFFERED : `kind ${finding.rule} ${finding.action} ${!!finding.locked}`;

export const columnKey = (heading: string): string => COLUMN + heading;

/** For each finding that a copy can take out, the value that it is a place of. "Anna" and "Anna Berg" are one. */
export function valuesOf(text: string, findings: readonly Finding[]): Map<Finding, { key: string; text: string }> {
  const places = findings
    .filter(isChoosable)
    .map((finding) => ({ finding, rule: finding.rule, value: text.slice(finding.start, finding.end) }));
  const values = new Map<string, { key: string; text: string }>();
  return new Map(
    linked(places, []).map(({ finding, value }) => {
      if (!values.has(value)) values.set(value, { key: `value ${values.size}`, text: value });
      return [finding, values.get(value)!];
    }),
  );
}

/** The model finds an organisation or a place by its sentence, so it may have passed over other mentions. */
function everyPlaceOf(text: string, ticked: readonly Finding[]): Finding[] {
  const written = ({ start, end }: Span): string => text.slice(start, end);
  const byName = new Map(ticked.map((finding) => [written(finding), finding]));
  const others = occurrences(text, [...byName.keys()]).map((span) => ({
    ...byName.get(written(span))!,
    ...span,
    quote: undefined,
  }));
  return mergeOverlaps([...ticked, ...others]).map((place) => ({ ...place, action: "redact" }));
}

/** The findings that the copy takes out, after the person's choices. */
export function takenOut(text: string, findings: readonly Finding[], retouch?: Retouch): Finding[] {
  const choices = new Map(retouch?.choices);
  if (choices.size === 0) return findings.filter(isTakenOut);
  const values = valuesOf(text, findings);
  const isKept = (finding: Finding): boolean =>
    (choices.get(values.get(finding)!.key) ?? choices.get(kindKey(finding)) ?? (isOffered(finding) && "keep")) ===
    "keep";
  // A passage that several rules caught is shown once, so keeping that one keeps the others.
  const keptPassages = mergeOverlaps([...values.keys()].filter((finding) => isPassage(finding) && isKept(finding)));
  const left = [...values.keys()].filter(
    (finding) => isFixed(finding) || !(isPassage(finding) ? touching(keptPassages, finding).length : isKept(finding)),
  );
  const columns = (wanted: Choice): string[] =>
    [...choices].flatMap(([key, choice]) =>
      key.startsWith(COLUMN) && choice === wanted ? [key.slice(COLUMN.length)] : [],
    );
  function asChosen(finding: Finding): Finding {
    const choice = choices.get(kindKey(finding));
    return choice ? { ...finding, isLessExact: choice === "less exact" } : finding;
  }
  const hidden = [
    ...left.filter((finding) => !isOffered(finding)).map(asChosen),
    ...everyPlaceOf(text, left.filter(isOffered)),
  ].sort(byPosition);
  return withColumns(text, hidden, { hide: columns("hide"), keep: columns("keep") }).filter(isTakenOut);
}
