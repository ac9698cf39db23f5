import { atLeast } from "../actions";
import { REPLY_GROUPS, type Action, type RuleInfo, type Trust } from "../types";
import { defaultAction } from "./profiles";
import type { Governed, Locks, PolicyLayer } from "./schema";
import { WORK } from "./work";

export type Subject = Pick<RuleInfo, "group" | "appliesTo"> & { id?: string };

function overrideIn(layer: PolicyLayer | undefined, rule: Subject): Action | undefined {
  return (rule.id === undefined ? undefined : layer?.rules?.[rule.id]) ?? layer?.groups?.[rule.group];
}

/** The strongest action that the policy's kinds of work give a rule. */
function byWork({ work = [] }: Locks, rule: Subject): Action | undefined {
  const actions = work.flatMap((kind) => overrideIn(WORK[kind], rule) ?? []);
  return actions.find((action) => actions.every((other) => atLeast(action, other)));
}

/** The most specific setting wins: site before everywhere, rule before group, then the kinds of work, then the profile. */
function setIn(policy: Locks, rule: Subject, trust: Trust, site?: string): Action | undefined {
  const local = site === undefined ? undefined : policy.sites?.[site];
  const outgoing = overrideIn(local, rule) ?? overrideIn(policy, rule);
  const fallback = policy.profile && defaultAction(policy.profile, rule, trust);
  if (trust !== "reply") return outgoing ?? (fallback === "block" ? fallback : (byWork(policy, rule) ?? fallback));
  // What is switched off going out is off coming back too, unless replies have their own setting.
  const inherited = outgoing === "off" || REPLY_GROUPS.includes(rule.group) ? outgoing : undefined;
  return overrideIn(local?.replies, rule) ?? overrideIn(policy.replies, rule) ?? inherited ?? fallback;
}

export const isLocked = ({ locks }: Governed, rule: Subject, trust: Trust, site?: string): boolean =>
  locks !== undefined && setIn(locks, rule, trust, site) !== undefined;

export function actionFor(policy: Governed, rule: Subject, trust: Trust, site?: string): Action {
  if (rule.appliesTo && !rule.appliesTo.includes(trust)) return "off";
  return (
    (policy.locks && setIn(policy.locks, rule, trust, site)) ??
    (policy.paused ? "off" : setIn(policy, rule, trust, site)!)
  );
}

/** The policies whose lists, limits and tools apply, the organisation's first. */
export const policiesOf = (policy: Governed): Locks[] => [
  ...(policy.locks ? [policy.locks] : []),
  ...(policy.paused ? [] : [policy]),
];
