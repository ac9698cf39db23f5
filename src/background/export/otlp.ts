import type { AuditEntry } from "../../protocol/stored";

type Value = { stringValue: string } | { arrayValue: { values: Value[] } };

/** A LogRecord in OTLP's JSON encoding. */
export interface LogRecord {
  timeUnixNano: string;
  observedTimeUnixNano: string;
  severityNumber: number;
  severityText: string;
  eventName: string;
  body: Value;
  attributes: { key: string; value: Value }[];
}

const valueOf = (value: string | string[]): Value =>
  Array.isArray(value) ? { arrayValue: { values: value.map(valueOf) } } : { stringValue: value };
const attributesOf = (all: Record<string, string | string[]>): LogRecord["attributes"] =>
  Object.entries(all).map(([key, value]) => ({ key, value: valueOf(value) }));
/** 64-bit numbers travel as strings. */
const nanoseconds = (time: number): string => `${Math.round(time)}000000`;

/** What the collector is told of an entry. No excerpt, value or reason is among it. */
export function logRecordOf({ id, time, site, direction, findings, review }: AuditEntry, now: number): LogRecord {
  const isWarning = !review && findings.some(({ action }) => action === "warn" || action === "block");
  const eventName = `chaperone.${review ? "review" : direction}`;
  return {
    timeUnixNano: nanoseconds(review ? now : time),
    observedTimeUnixNano: nanoseconds(now),
    severityNumber: isWarning ? 13 : 9,
    severityText: isWarning ? "WARN" : "INFO",
    eventName,
    body: valueOf(eventName),
    attributes: attributesOf({
      "log.record.uid": crypto.randomUUID(),
      "chaperone.entry": id,
      "chaperone.site": site,
      "chaperone.rules": findings.map(({ rule }) => rule),
      "chaperone.actions": findings.map(({ action }) => action),
      "chaperone.outcomes": findings.map(({ outcome }) => outcome),
      ...(review && { "chaperone.decision": review.decision }),
    }),
  };
}

/** An ExportLogsServiceRequest. */
export function requestOf(logRecords: LogRecord[], version: string, attributes: Record<string, string> = {}): object {
  const resource = {
    attributes: attributesOf({ ...attributes, "service.name": "chaperone", "service.version": version }),
  };
  return { resourceLogs: [{ resource, scopeLogs: [{ scope: { name: "chaperone", version }, logRecords }] }] };
}
