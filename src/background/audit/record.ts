import { examine } from "../../engine/scan";
import type { Match } from "../../engine/types";
import type { Report } from "../../protocol/records";
import { getModel } from "../model";
import { createQueue } from "../queue";
import type { Tab } from "../tab";
import { toAuditEntry } from "./entry";

// A decision must land after the report that it replaces.
const queue = createQueue();

/** Logs a report. Without `known` matches its text is examined again: a value is masked even if its rule is off. */
export async function record({ site, log }: Tab, report: Report, known?: readonly Match[]): Promise<void> {
  if (!log) return;
  const time = Date.now();
  await queue(async () => {
    const matches = known ?? (report.findings.length ? (await examine(report.text, await getModel())).matches : []);
    await log.add(toAuditEntry(report, site, time, matches));
  });
}
