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
    places: ["off", "off", "off"],
    facts: ["off", "off", "off"],
    injection: ["log", "warn", "log"],
    roleplay: ["off", "log", "off"],
    hidden: ["warn", "warn", "warn"],
    invisible: ["off", "off", "off"],
    safety: ["off", "off", "off"],
    unreadable: ["log", "log", "off"],
    uploads: ["off", "off", "off"],
    custom: ["redact", "redact", "off"],
    topics: ["warn", "warn", "off"],
    limits: ["block", "off", "off"],
    leaks: ["off", "off", "log"],
    images: ["off", "off", "warn"],
    links: ["off", "off", "warn"],
    commands: ["off", "off", "log"],
    tools: ["off", "off", "log"],
    sources: ["off", "off", "off"],
    schema: ["off", "off", "warn"],
    copying: ["off", "off", "warn"],
    sandbox: ["off", "off", "off"],
  },
  balanced: {
    credentials: ["redact", "redact", "warn"],
    financial: ["redact", "redact", "warn"],
    ids: ["redact", "redact", "warn"],
    contact: ["redact", "redact", "warn"],
    personal: ["warn", "warn", "log"],
    public: ["log", "log", "off"],
    places: ["log", "log", "off"],
    facts: ["log", "log", "off"],
    injection: ["warn", "warn", "warn"],
    roleplay: ["off", "warn", "off"],
    hidden: ["block", "block", "warn"],
    invisible: ["log", "log", "log"],
    safety: ["log", "log", "log"],
    unreadable: ["warn", "warn", "off"],
    uploads: ["off", "off", "off"],
    custom: ["redact", "redact", "log"],
    topics: ["block", "block", "warn"],
    limits: ["block", "off", "off"],
    leaks: ["off", "off", "warn"],
    images: ["off", "off", "warn"],
    links: ["off", "off", "warn"],
    commands: ["off", "off", "warn"],
    tools: ["off", "off", "warn"],
    sources: ["off", "off", "off"],
    schema: ["off", "off", "warn"],
    copying: ["off", "off", "warn"],
    sandbox: ["off", "off", "off"],
  },
  strict: {
    credentials: ["block", "block", "redact"],
    financial: ["redact", "redact", "redact"],
    ids: ["redact", "redact", "redact"],
    contact: ["redact", "redact", "warn"],
    personal: ["redact", "redact", "warn"],
    public: ["warn", "warn", "off"],
    places: ["warn", "warn", "off"],
    facts: ["warn", "warn", "off"],
    injection: ["block", "block", "warn"],
    roleplay: ["warn", "block", "log"],
    hidden: ["block", "block", "block"],
    invisible: ["warn", "warn", "warn"],
    safety: ["warn", "warn", "block"],
    unreadable: ["warn", "warn", "off"],
    uploads: ["off", "off", "off"],
    custom: ["redact", "redact", "warn"],
    topics: ["block", "block", "block"],
    limits: ["block", "off", "off"],
    leaks: ["off", "off", "warn"],
    images: ["off", "off", "warn"],
    links: ["off", "off", "warn"],
    commands: ["off", "off", "warn"],
    tools: ["off", "off", "warn"],
    sources: ["off", "off", "warn"],
    schema: ["off", "off", "warn"],
    copying: ["off", "off", "warn"],
    sandbox: ["off", "off", "off"],
  },
};

const COLUMN = { own: 0, untrusted: 1, reply: 2 } as const;

export function defaultAction(profile: Profile, { group, id }: { group: Group; id?: string }, trust: Trust): Action {
  // Assistants often talk about their own rules, which the model alone cannot tell from an attack on another's.
  if (profile === "balanced" && trust === "reply" && id === "injection.reworded") return "log";
  return DEFAULTS[profile][group][COLUMN[trust]];
}
