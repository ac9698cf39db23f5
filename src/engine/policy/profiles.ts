import type { Action, Group, Trust } from "../types";

export const PROFILES = ["relaxed", "balanced", "strict"] as const;
export type Profile = (typeof PROFILES)[number];

type Row = readonly [own: Action, untrusted: Action, reply: Action];

const DEFAULTS: Record<Profile, Record<Group, Row>> = {
  relaxed: {
    credentials: ["redact", "redact", "log"],
    financial: ["redact", "redact", "log"],
    ids: ["redact", "redact", "log"],
    contact: ["log", "log", "off"],
    personal: ["log", "log", "off"],
    public: ["off", "off", "off"],
    injection: ["log", "warn", "log"],
    roleplay: ["off", "log", "off"],
    hidden: ["warn", "warn", "warn"],
    invisible: ["off", "off", "off"],
    safety: ["off", "off", "off"],
    unreadable: ["log", "log", "off"],
    uploads: ["off", "off", "off"],
  },
  balanced: {
    credentials: ["redact", "redact", "warn"],
    financial: ["redact", "redact", "warn"],
    ids: ["redact", "redact", "warn"],
    contact: ["redact", "redact", "log"],
    personal: ["warn", "warn", "log"],
    public: ["log", "log", "off"],
    injection: ["warn", "warn", "log"],
    roleplay: ["off", "warn", "off"],
    hidden: ["block", "block", "warn"],
    invisible: ["log", "log", "log"],
    safety: ["log", "log", "log"],
    unreadable: ["log", "log", "off"],
    uploads: ["off", "off", "off"],
  },
  strict: {
    credentials: ["block", "block", "redact"],
    financial: ["redact", "redact", "redact"],
    ids: ["redact", "redact", "redact"],
    contact: ["redact", "redact", "warn"],
    personal: ["redact", "redact", "warn"],
    public: ["warn", "warn", "off"],
    injection: ["block", "block", "warn"],
    roleplay: ["warn", "block", "log"],
    hidden: ["block", "block", "block"],
    invisible: ["warn", "warn", "warn"],
    safety: ["warn", "warn", "block"],
    unreadable: ["warn", "warn", "off"],
    uploads: ["off", "off", "off"],
  },
};

const COLUMN = { own: 0, untrusted: 1, reply: 2 } as const;

export const defaultAction = (profile: Profile, group: Group, trust: Trust): Action =>
  DEFAULTS[profile][group][COLUMN[trust]];
