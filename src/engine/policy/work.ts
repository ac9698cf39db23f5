import type { Action, Group } from "../types";

export const KINDS_OF_WORK = ["patients", "legal", "staff", "code"] as const;
export type KindOfWork = (typeof KINDS_OF_WORK)[number];

interface Actions {
  groups?: Partial<Record<Group, Action>>;
  rules?: Record<string, Action>;
}

/** What each kind of work does with text that goes out, in place of the profile. */
export const WORK: Record<KindOfWork, Actions> = {
  // The identifiers of HIPAA's Safe Harbor list, 45 CFR 164.514(b)(2), as far as they are text.
  patients: {
    groups: { contact: "redact", personal: "redact", places: "redact" },
    rules: {
      "pii.date": "redact",
      "pii.high_age": "redact",
      "pii.postcode": "redact",
      "pii.serial_number": "redact",
      "pii.web_address": "redact",
      "pii.internal_ip": "redact",
    },
  },
  legal: {
    groups: { contact: "redact", personal: "redact", markings: "warn" },
    rules: { "pii.organisation": "redact", "pii.case_number": "redact", "pii.criminal": "warn" },
  },
  staff: {
    groups: { contact: "redact", personal: "redact", facts: "warn" },
    rules: { "pii.organisation": "redact" },
  },
  code: {
    rules: {
      "pii.internal_host": "redact",
      "pii.internal_ip": "redact",
      "pii.ip": "redact",
      "pii.username": "redact",
    },
  },
};
