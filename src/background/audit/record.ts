import { blocksFirst } from "../../engine/actions";
import { workMatches } from "../../engine/rules/work";
import { examine, listedMatches, tuned } from "../../engine/scan";
import type { Match } from "../../engine/types";
import type { Report } from "../../protocol/records";
import { modelFor } from "../checking/model";
import { createQueue } from "../../engine/queue";
import type { Tab } from "../messages/sender";
import { toAuditEntry } from "./entry";

/** One message can hold thousands of values. */
const MOST_FINDINGS = 100;
const LONGEST_KEPT = 2000;

// A decision must land after the report that it replaces.
const queue = createQueue();

/** Logs a report. Without `known` matches its text is examined again: a value is masked even if its rule is off. */
export async function record(tab: Tab, whole: Report, known?: readonly Match[]): Promise<void> {
  const { site, log, vault, reviews, tabId, frameId } = tab;
  if (!log) return;
  const time = Date.now();
  const { id, text, waits } = whole;
  const findings =
    whole.findings.length > MOST_FINDINGS
      ? whole.findings.toSorted(blocksFirst).slice(0, MOST_FINDINGS)
      : whole.findings;
  await queue(async () => {
    // An approval is for one send.
    if (findings.some(({ action, outcome }) => action === "block" && outcome !== "held")) await reviews?.withdraw(id);
    const policy = await tab.policy();
    const examined =
      known ?? (text ? (await examine({ text }, tuned(await modelFor(text), policy, site))).matches : []);
    const entry = toAuditEntry({ ...whole, findings }, site, time, [
      ...examined,
      ...listedMatches(text, policy),
      ...workMatches(text, examined, policy, site),
    ]);
    const kept = findings.map(({ rule, action, start, end }) => ({
      rule,
      value: action === "log" || end - start > LONGEST_KEPT ? "" : text.slice(start, end),
    }));
    const ids = await vault.keep(site, kept);
    for (const [index, finding] of entry.findings.entries()) if (ids[index]) finding.vaulted = ids[index];
    await log.add(entry);
    if (waits) await reviews?.add({ id, site, tabId, frameId, text, ...waits });
  });
}

/** Takes a message out of the review queue, after the report that put it there. */
export const withdraw = ({ reviews }: Tab, id: string): Promise<void> => queue(async () => reviews?.withdraw(id));
