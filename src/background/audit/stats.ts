import type { AuditEntry } from "../../protocol/stored";
import { MEASURES, type Counts, type Measure, type Measured, type Stats } from "../../protocol/ui-messages";
import { dayOf, midnightBefore } from "./days";
import type { AuditLog } from "./log";

/** Alerts compare today with the week before. */
const WEEK = 7;
const ALERT = { blockRate: 0.1, fewestMessages: 10, injectionsAMinute: 5, fewestReplies: 5, rise: 2, backlog: 3 };

const acted = ({ findings }: AuditEntry): AuditEntry["findings"] => findings.filter(({ action }) => action !== "log");

/** Each measure counts messages: one with three values, or one that was tried three times, counts once. */
const COUNTS: Record<Exclude<Measure, "checked">, (entry: AuditEntry) => boolean> = {
  blocked: ({ direction, findings }) => direction === "sent" && findings.some(({ action }) => action === "block"),
  redacted: ({ findings }) => findings.some(({ outcome }) => outcome === "hidden"),
  injections: (entry) => acted(entry).some(({ rule }) => rule.startsWith("injection.")),
  replies: (entry) => entry.direction === "reply" && acted(entry).length > 0,
  approvals: ({ direction, review }) => direction === "tool" || review?.decision === "approved",
};

/** The last entry of each message that a measure counts. */
const counted = (entries: AuditEntry[], counts: (entry: AuditEntry) => boolean): AuditEntry[] => [
  ...new Map(entries.filter(counts).map((entry) => [entry.message ?? entry.id, entry])).values(),
];

const blank = (name: string): Measured => ({
  name,
  counts: Object.fromEntries(MEASURES.map((measure) => [measure, 0])) as Measured["counts"],
});

function alertsOf(days: Measured[], entries: AuditEntry[], waiting: number, now: number): Stats["alerts"] {
  const today = days.at(-1)!.counts;
  const usual = days.slice(-1 - WEEK, -1).reduce((sum, { counts }) => sum + counts.replies, 0) / WEEK;
  const times = counted(entries, COUNTS.injections)
    .filter(({ time }) => time > now - 86_400_000)
    .map(({ time }) => time)
    .sort((a, b) => a - b);
  let burst = 0;
  let first = 0;
  for (const [index, time] of times.entries()) {
    while (times[first]! <= time - 60_000) first++;
    burst = Math.max(burst, index - first + 1);
  }
  const rate = today.checked >= ALERT.fewestMessages ? today.blocked / today.checked : 0;
  const alerts = [
    rate > ALERT.blockRate && ({ kind: "block-rate", figure: Math.round(100 * rate) } as const),
    burst > ALERT.injectionsAMinute && ({ kind: "injections", figure: burst } as const),
    today.replies >= ALERT.fewestReplies &&
      today.replies > ALERT.rise * usual &&
      ({ kind: "replies", figure: today.replies } as const),
    waiting >= ALERT.backlog && ({ kind: "backlog", figure: waiting } as const),
  ];
  return alerts.filter((alert) => alert !== false);
}

/** Today's figures, counted as the dashboard counts them. */
export async function countsToday(log: AuditLog, now = Date.now()): Promise<Counts> {
  const { entries, checked } = await log.since(midnightBefore(now));
  return {
    checked: checked.reduce((sum, { count }) => sum + count, 0),
    redacted: counted(entries, COUNTS.redacted).length,
    blocked: counted(entries, COUNTS.blocked).length,
  };
}

/** The last so many days, today included. */
export async function statsOf(log: AuditLog, span: number, waiting: number, now = Date.now()): Promise<Stats> {
  const read = Math.max(span, WEEK + 1);
  const { entries, checked } = await log.since(midnightBefore(now, read - 1));
  const names = Array.from({ length: read }, (_, index) => dayOf(midnightBefore(now, read - 1 - index)));
  const days = new Map(names.map((name) => [name, blank(name)]));
  const sites = new Map<string, Measured>();
  const rules = new Map<string, number>();
  const isShown = (day: string): boolean => day >= names[read - span]!;

  function add(day: string, site: string, measure: Measure, count: number): void {
    if (days.has(day)) days.get(day)!.counts[measure] += count;
    if (isShown(day)) (sites.get(site) ?? sites.set(site, blank(site)).get(site)!).counts[measure] += count;
  }

  for (const { day, site, count } of checked) add(day, site, "checked", count);
  for (const [measure, counts] of Object.entries(COUNTS))
    for (const { time, site } of counted(entries, counts)) add(dayOf(time), site, measure as Measure, 1);
  // Each attempt at a message reports its findings again, so the last one to name a rule counts.
  const found = new Map<string, { rule: string; count: number }>();
  for (const entry of entries.filter(({ time }) => isShown(dayOf(time)))) {
    const named = acted(entry).map(({ rule }) => rule);
    for (const rule of named)
      found.set(`${entry.message ?? entry.id} ${rule}`, { rule, count: named.filter((each) => each === rule).length });
  }
  for (const { rule, count } of found.values()) rules.set(rule, (rules.get(rule) ?? 0) + count);
  return {
    days: [...days.values()].slice(-span),
    sites: [...sites.values()].sort((a, b) => b.counts.checked - a.counts.checked),
    rules: Array.from(rules, ([rule, count]) => ({ rule, count })).sort((a, b) => b.count - a.count),
    alerts: alertsOf([...days.values()], entries, waiting, now),
  };
}
