import { atLeast, isFact, isOffered, isValue } from "../../engine/actions";
import { standIns } from "../../engine/less-exact";
import { withQuotes } from "../../engine/quotes";
import { byPosition, mergeOverlaps, overlaps, touching, type Edit } from "../../engine/spans";
import { occurrences } from "../../engine/text/occurrences";
import type { OriginRange, Quote, Span } from "../../engine/types";
import type { Check, Choice, DescribedFinding, Outcome, Report } from "../../protocol/records";
import { fenceEdits } from "./fence";

/** One thing for the person to decide: a value wherever it stands, or a passage. */
export interface Item {
  /** The strongest of the findings that it gathers. */
  finding: DescribedFinding;
  /** A value gives way to a placeholder, a passage is cut out, and a remark is about the message as a whole. */
  kind: "value" | "passage" | "remark";
  text: string;
  spans: (Span & { quote?: Quote })[];
  /** The pasted or linked ranges that it lies in. */
  untrusted: OriginRange[];
  choice: Choice | "fence";
  /** Make the same choice for this value from now on. */
  always: boolean;
  /** The person says that it should not have been flagged. */
  isWrong?: boolean;
  placeholder?: string;
  /** Whether a hint, such as an age, goes with the placeholder. */
  isLessExact?: boolean;
  /** An organisation has locked its redaction. */
  mustHide?: boolean;
}

const MOST_OFFERS = 40;

export const kindOf = (finding: DescribedFinding): Item["kind"] =>
  isValue(finding) ? "value" : finding.category === "injection" ? "passage" : "remark";

/** Among findings with one action, a lifted block comes before any score: the log must tell of it. */
const weightOf = ({ score, approved }: DescribedFinding): number => (approved ? Infinity : score);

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
    const surer = finding.action === last.finding.action && weightOf(finding) > weightOf(last.finding);
    if (surer || !atLeast(last.finding.action, finding.action)) last.finding = finding;
  }
  return found;
}

/** A passage that is mostly pasted is trimmed to the paste, so that removing it never cuts what the person typed. */
function withoutOwnWords(span: Span, ranges: readonly OriginRange[]): Span {
  const touched = ranges.filter((range) => overlaps(range, span));
  const start = Math.max(span.start, touched[0]?.start ?? span.start);
  const end = Math.min(span.end, touched.at(-1)?.end ?? span.end);
  return 2 * (end - start) >= span.end - span.start ? { start, end } : span;
}

const isOnlyFact = (finding: DescribedFinding, span: Span, all: readonly DescribedFinding[]): boolean =>
  isFact(finding) && finding.action === "warn" && all.every((other) => isFact(other) || !overlaps(other, span));

export function itemsOf(
  text: string,
  findings: readonly DescribedFinding[],
  ranges: readonly OriginRange[] = [],
): Item[] {
  const items = new Map<string, Item>();
  const locked = findings.filter((finding) => finding.locked && finding.action === "redact");
  for (const kind of ["passage", "value", "remark"] as const) {
    const flagged = findings.filter((finding) => kindOf(finding) === kind && finding.action !== "log");
    // Lifting a block takes out what is blocked and no more. What is left is checked again.
    const blocked = kind === "passage" ? flagged.filter(({ action }) => action === "block") : [];
    const own = flagged.filter(
      (finding) => finding.action === "block" || !blocked.some((block) => overlaps(block, finding)),
    );
    for (const { finding, span: whole } of clusters(own)) {
      const span = kind === "passage" ? withoutOwnWords(whole, ranges) : whole;
      const found = text.slice(span.start, span.end);
      const key = `${kind} ${found}`;
      const item = items.get(key) ?? {
        finding,
        kind,
        text: found,
        spans: [],
        untrusted: [],
        choice: "hide",
        always: false,
        isLessExact: finding.isLessExact,
      };
      if (!atLeast(item.finding.action, finding.action)) item.finding = finding;
      if (kind === "value" && locked.some((each) => overlaps(each, span))) item.mustHide = true;
      if (kind === "remark") item.choice = "keep";
      // An answer usually needs the fact. Whatever else lies inside it is still hidden unless the person says so.
      if (isOnlyFact(finding, span, own)) item.choice = "keep";
      item.spans.push(finding.quote ? { ...span, quote: finding.quote } : span);
      item.untrusted.push(...ranges.filter((range) => overlaps(range, span)));
      items.set(key, item);
    }
  }
  return [...items.values()].sort((a, b) => byPosition(a.spans[0]!, b.spans[0]!));
}

/** The items, and with them the organisations and places that are only logged. Those are kept unless the person ticks them. */
export function withOffers(text: string, items: readonly Item[], findings: readonly DescribedFinding[]): Item[] {
  const taken = mergeOverlaps(items.filter(({ kind }) => kind === "value").flatMap(({ spans }) => spans));
  const open = findings.filter((finding) => isOffered(finding) && touching(taken, finding).length === 0);
  const byName = Map.groupBy(open, ({ start, end }) => text.slice(start, end));
  const offers = [...byName].slice(0, MOST_OFFERS).map(([name, found]): Item => {
    // The model finds a name by its sentence, and hiding it in one is worth nothing if it stands in the next.
    const places = [...found.map(({ start, end, quote }) => ({ start, end, quote })), ...occurrences(text, [name])];
    const spans = mergeOverlaps(places.filter((place) => touching(taken, place).length === 0));
    return { finding: found[0]!, kind: "value", text: name, spans, untrusted: [], choice: "keep", always: false };
  });
  return [...items, ...offers];
}

/** The edits that carry out the choices, in order. A value inside a passage that is cut goes with it. */
export function editsOf(items: readonly Item[]): Edit[] {
  const chosen = (wanted: Item["choice"]): Item[] => items.filter(({ choice }) => choice === wanted);
  const hidden = chosen("hide");
  const texts = standIns(
    hidden.map(({ finding: { rule }, text: value, placeholder = "", isLessExact }) => ({
      rule,
      value,
      placeholder,
      isLessExact,
    })),
  );
  const hides = mergeOverlaps(hidden.flatMap(({ spans }, at) => spans.map((span) => ({ ...span, text: texts[at]! }))));
  const fenced = chosen("fence").flatMap(({ untrusted }) => untrusted);
  // A fence must not begin or end inside a value that is replaced.
  const fences = mergeOverlaps([...fenced, ...hides.filter((hide) => fenced.some((span) => overlaps(span, hide)))]);
  return [...withQuotes(hides, hides), ...fenceEdits(fences, items)].sort((a, b) => a.start - b.start || a.end - b.end);
}

/** The items, with those that got one placeholder joined: "Anna" and "Anna Berg" are one question. */
export function joinedByPlaceholder(items: readonly Item[]): Item[] {
  const joined = new Map<unknown, Item>();
  for (const item of items) {
    const key = item.placeholder ? `${item.placeholder} ${item.finding.action} ${item.mustHide}` : item;
    const other = joined.get(key);
    const fuller = other && other.text.length >= item.text.length ? other : item;
    joined.set(key, other ? { ...fuller, spans: [...other.spans, ...item.spans].sort(byPosition) } : item);
  }
  return [...joined.values()];
}

export const hiddenValues = (items: readonly Item[]): string[] =>
  items.filter(({ choice, kind }) => choice === "hide" && kind === "value").map(({ text }) => text);

export const placeholdersOf = (items: readonly Item[]): string[] =>
  items.flatMap(({ choice, placeholder }) => (choice === "hide" && placeholder ? [placeholder] : []));

function outcomeOf({ choice, kind }: Item): Outcome {
  if (choice !== "hide") return choice === "keep" ? "kept" : "fenced";
  return kind === "value" ? "hidden" : "removed";
}

/** What the log is told: each item once, and each value that was only recorded once. */
export function loggedFindings(
  { text, findings, ranges, items }: Check & { text: string; items: readonly Item[] },
  outcome?: Outcome,
): Report["findings"] {
  const offered = new Set(items.filter(({ finding }) => isOffered(finding)).map((item) => item.text));
  const recorded = findings.filter(
    ({ action, start, end }) => action === "log" && !offered.has(text.slice(start, end)),
  );
  const distinct = new Map(
    recorded.map((finding) => [`${finding.rule} ${text.slice(finding.start, finding.end)}`, finding]),
  );
  const row = (finding: DescribedFinding, own: Outcome): Report["findings"][number] => {
    const { rule, start, end, locked } = finding;
    const action = finding.approved ? "block" : finding.action;
    const origin = ranges.find((range) => overlaps(range, { start, end }))?.origin;
    return { rule, action, start, end, outcome: outcome ?? own, ...(origin && { origin }), ...(locked && { locked }) };
  };
  return [
    ...items.map((item) => row(item.finding, outcomeOf(item))),
    ...Array.from(distinct.values(), (finding) => row(finding, "kept")),
  ].sort(byPosition);
}
