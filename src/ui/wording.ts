import type { Allowance } from "../engine/policy/limits";
import type { Profile } from "../engine/policy/profiles";
import type { Action, Group } from "../engine/types";
import { t } from "../i18n";

export const PROFILE_NAMES: Record<Profile, string> = {
  relaxed: t("Relaxed"),
  balanced: t("Balanced"),
  strict: t("Strict"),
};

export const GROUP_NAMES: Record<Group, string> = {
  credentials: t("API keys, tokens and passwords"),
  financial: t("Cards and bank accounts"),
  ids: t("Government and health ids"),
  contact: t("Emails and phone numbers"),
  personal: t("Names, addresses, birth dates"),
  public: t("Famous names, local IP addresses"),
  places: t("Employers, schools and towns"),
  facts: t("Health, money and other sensitive facts"),
  work: t("Dates, hosts and other details of your work"),
  markings: t("Documents marked as confidential"),
  custom: t("Your terms and details"),
  topics: t("Blocked topics"),
  injection: t("Prompt injection"),
  roleplay: t("Attempts to change its role"),
  hidden: t("Hidden instructions"),
  invisible: t("Invisible characters"),
  safety: t("Harmful content"),
  unreadable: t("Files that cannot be read"),
  uploads: t("Restrict all uploads"),
  limits: t("Limits"),
  leaks: t("Leaked system prompts"),
  images: t("Images from other sites"),
  links: t("Misleading links"),
  commands: t("Dangerous commands"),
  tools: t("Tool approvals"),
  sources: t("Claims that your text does not back"),
  schema: t("JSON Schema checks"),
  copying: t("Real values when you copy"),
  sandbox: t("“Run safely” on code"),
};

export type ActionNames = Partial<Record<Action, string>>;

const log = t("Log only");
const warn = t("Warn");
const block = t("Block");
const ASKING: ActionNames = { log, warn: t("Ask"), block };

/** The actions that mean something for a group, by the names that they have there. With none, it is only a switch. */
export function actionNames(group: Group, replies: boolean): ActionNames {
  if (group === "schema" || group === "copying" || group === "sandbox" || group === "limits") return {};
  if (group === "images" || group === "links" || group === "tools" || group === "uploads") return ASKING;
  if (group === "unreadable") return { ...ASKING, log: t("Notice") };
  if (replies) return { log, warn: t("Mark"), redact: t("Mask"), block: t("Collapse") };
  // No placeholder can stand for what the others find.
  const isValue = /^(?:credentials|financial|ids|contact|personal|public|places|facts|work|custom)$/.test(group);
  return isValue ? { log, redact: t("Redact"), warn, block } : { log, warn, block };
}

export const DONE_NAMES = {
  sent: { log: t("Logged"), redact: t("Redacted"), warn: t("Warned"), block: t("Blocked") },
  reply: { log: t("Logged"), warn: t("Marked"), redact: t("Masked"), block: t("Collapsed") },
  tool: { log: t("Allowed"), warn: t("Asked"), redact: t("Asked"), block: t("Denied") },
};

export const LOCKED = t("Set by your organisation");

export function describeAllowance({ kind, left, limit }: Allowance): string {
  if (kind === "messages") return t("{left} of {limit} messages left", { left, limit });
  if (kind === "characters") return t("Up to {limit} characters per message", { limit });
  return kind === "tokens"
    ? t("About {left} of {limit} tokens left today", { left, limit })
    : t("About {left} of today's budget of {limit} left", { left: left.toFixed(2), limit: limit.toFixed(2) });
}

export const dateAndTime = (time: number): string =>
  new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
