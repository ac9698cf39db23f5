// The one account of what is in force. The gate, the network rules, the popup and the options page all read it.
import { atLeast } from "../engine/actions";
import type { Profile } from "../engine/policy/profiles";
import { actionFor, isLocked } from "../engine/policy/resolve";
import type { Governed } from "../engine/policy/schema";
import type { Action, Group, Trust } from "../engine/types";
import { originPattern, siteKey } from "../sites";
import { isListed } from "../sites/added";
import type { Overview } from "./ui-messages";

/** The first that applies. While `off` or `paused`, an organisation's locks still hold. */
export type Status = "unlisted" | "no-access" | "off" | "paused" | "guarded";

export interface InForce {
  status: Status;
  /** The site's name in settings, the vault and the log. */
  site?: string;
  /** What the engine is given. */
  policy: Governed;
  profile: Profile;
  /** Whether an organisation has locks, so that nothing may go unchecked. */
  governed: boolean;
  /** Whether anything at all is checked. */
  active: boolean;
  /** When the pause ends, or 0. */
  pausedUntil: number;
  dropDrafts: boolean;
}

/** What holds at an address, or with none, on every guarded site that has no settings of its own. */
export function inForce(
  { settings, managed, granted }: Pick<Overview, "settings" | "managed" | "granted">,
  address?: URL,
  now = Date.now(),
): InForce {
  const locks = managed?.locks;
  const governed = Object.keys(locks ?? {}).some((key) => key !== "version");
  const site = address && siteKey(address.hostname);
  const pausedUntil = settings.pausedUntil > now ? settings.pausedUntil : 0;
  const isOff = site !== undefined && settings.disabledSites.includes(site);
  // A locked profile sets every rule, and leaves nothing to switch off.
  const paused = (isOff || pausedUntil > 0) && !locks?.profile;

  function statusOf(): Status {
    if (address && !isListed(address, settings.addedSites)) return "unlisted";
    if (address && !granted.includes(originPattern(address))) return "no-access";
    if (!paused) return "guarded";
    return isOff ? "off" : "paused";
  }

  const status = statusOf();
  return {
    status,
    site,
    governed,
    pausedUntil,
    policy: { ...settings.policy, locks, paused },
    profile: locks?.profile ?? settings.policy.profile,
    active: status === "guarded" || (governed && (status === "off" || status === "paused")),
    dropDrafts: settings.dropDrafts || governed,
  };
}

export type ListedRule = Overview["rules"][number];

export interface Switched {
  of: { group: Group } | { rule: string };
  replies: boolean;
  /** The one site that it is for. */
  site?: string;
  /** For a change to all sites: the one whose state the switch was showing. Its own settings must give way. */
  seenAt?: string;
}

/** Those of the rules that a switch stands for. */
export function rulesOf({ of, replies }: Switched, rules: readonly ListedRule[]): ListedRule[] {
  return rules.filter(
    ({ id, group, appliesTo }) =>
      ("group" in of ? group === of.group : id === of.rule) &&
      (appliesTo?.some((trust) => (trust === "reply") === replies) ?? true),
  );
}

/** What a switch for some rules shows. */
export interface SwitchState {
  /** A rule that only logs lets its text go, and so counts as off. */
  shown: "on" | "partly" | "off";
  /** The action that they all have, if they agree. */
  action?: Action;
  /** Those that the person can change. */
  open: ListedRule[];
}

/** Whose text a rule's switch speaks of. */
export function trustFor({ appliesTo, group }: ListedRule, replies: boolean): Trust {
  if (replies) return "reply";
  return group === "limits" || appliesTo?.includes("untrusted") === false ? "own" : "untrusted";
}

export const acts = (action: Action): boolean => atLeast(action, "redact");

export function switchState(
  { policy, site }: Pick<InForce, "policy" | "site">,
  rules: readonly ListedRule[],
  replies: boolean,
): SwitchState {
  const actions = rules.map((rule) => actionFor(policy, rule, trustFor(rule, replies), site));
  const acting = actions.filter(acts).length;
  return {
    shown: acting === 0 ? "off" : acting === actions.length ? "on" : "partly",
    action: new Set(actions).size === 1 ? actions[0] : undefined,
    open: rules.filter((rule) => !isLocked(policy, rule, trustFor(rule, replies), site)),
  };
}
