import { atLeast, isValue } from "../engine/actions";
import { byPosition, mergeOverlaps, type Edit } from "../engine/spans";
import type { Span } from "../engine/types";
import type { Choice, DescribedFinding, Outcome, Report } from "../protocol/records";

/** One thing for the person to decide: a value wherever it stands, or a passage. */
export interface Item {
  /** The strongest of the findings that it gathers. */
  finding: DescribedFinding;
  /** A value gives way to a placeholder, a passage is cut out, and a remark is about the message as a whole. */
  kind: "value" | "passage" | "remark";
  text: string;
  spans: Span[];
  choice: Choice;
  /** Make the same choice for this value from now on. */
  always: boolean;
  placeholder?: string;
}

const kindOf = (finding: DescribedFinding): Item["kind"] =>
  isValue(finding) ? "value" : finding.category === "injection" ? "passage" : "remark";

/** Joins findings that overlap, so that one sentence caught by three rules is one question. */
function clusters(findings: DescribedFinding[]): { finding: DescribedFinding; span: Span }[] {
  const found: { finding: DescribedFinding; span: Span }[] = [];
  for (const finding of findings.toSorted(byPosition)) {
    const last = found.at(-1);
    if (!last || finding.start >= last.span.end) {
      found.push({ finding, span: { start: finding.start, end: finding.end } });
      continue;
    }
    last.span.end = Math.max(last.span.end, finding.end);
    const surer = finding.action === last.finding.action && finding.score > last.finding.score;
    if (surer || !atLeast(last.finding.action, finding.action)) last.finding = finding;
  }
  return found;
}

export function itemsOf(text: string, findings: readonly DescribedFinding[]): Item[] {
  const items = new Map<string, Item>();
  for (const kind of ["passage", "value", "remark"] as const) {
    const flagged = findings.filter((finding) => kindOf(finding) === kind && finding.action !== "log");
    for (const { finding, span } of clusters(flagged)) {
      const found = text.slice(span.start, span.end);
      const key = `${kind} ${found}`;
      const item = items.get(key) ?? { finding, kind, text: found, spans: [], choice: "hide", always: false };
      if (!atLeast(item.finding.action, finding.action)) item.finding = finding;
      if (kind === "remark") item.choice = "keep";
      item.spans.push(span);
      items.set(key, item);
    }
  }
  return [...items.values()].sort((a, b) => byPosition(a.spans[0]!, b.spans[0]!));
}

/** The edits that carry out the choices, in order. A value inside a passage that is cut goes with it. */
export function editsOf(items: readonly Item[]): Edit[] {
  const hidden = items.filter(({ choice }) => choice === "hide");
  return mergeOverlaps(
    hidden.flatMap(({ spans, placeholder }) => spans.map((span) => ({ ...span, text: placeholder ?? "" }))),
  );
}

function outcomeOf({ choice, kind }: Item): Outcome {
  return choice === "keep" ? "kept" : kind === "value" ? "hidden" : "removed";
}

/** What the log is told: each item once, and each value that was only recorded once. */
export function loggedFindings(
  text: string,
  findings: readonly DescribedFinding[],
  items: readonly Item[],
  outcome?: Outcome,
): Report["findings"] {
  const recorded = findings.filter(({ action }) => action === "log");
  const distinct = new Map(
    recorded.map((finding) => [`${finding.rule} ${text.slice(finding.start, finding.end)}`, finding]),
  );
  const row = ({ rule, action, start, end }: DescribedFinding, own: Outcome): Report["findings"][number] => ({
    rule,
    action,
    start,
    end,
    outcome: outcome ?? own,
  });
  return [
    ...items.map((item) => row(item.finding, outcomeOf(item))),
    ...Array.from(distinct.values(), (finding) => row(finding, "kept")),
  ].sort(byPosition);
}
