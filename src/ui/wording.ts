import type { Action, Group } from "../engine/types";

export const GROUP_NAMES: Record<Group, string> = {
  credentials: "Passwords and keys",
  financial: "Cards and bank accounts",
  ids: "Government and health ids",
  contact: "Emails and phone numbers",
  personal: "Names and addresses",
  public: "Public names, private IPs",
  injection: "Prompt injection",
  roleplay: "Role hijacks",
  hidden: "Hidden instructions",
  invisible: "Invisible characters",
  safety: "Harmful content",
  unreadable: "Files it cannot read",
  uploads: "All uploads",
};

type Names = Record<Exclude<Action, "off">, string>;

export const ACTION_NAMES: Record<"sent" | "reply", Names> = {
  sent: { log: "Log only", redact: "Redact", warn: "Warn", block: "Block" },
  reply: { log: "Log only", warn: "Mark", redact: "Mask", block: "Collapse" },
};

export const DONE_NAMES: Record<"sent" | "reply", Names> = {
  sent: { log: "Logged", redact: "Redacted", warn: "Warned", block: "Blocked" },
  reply: { log: "Logged", warn: "Marked", redact: "Masked", block: "Collapsed" },
};
