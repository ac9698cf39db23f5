import type { Action, RuleInfo, Trust } from "../types";
import { defaultAction } from "./profiles";
import type { Policy, PolicyLayer } from "./schema";

type Subject = Pick<RuleInfo, "group" | "appliesTo"> & { id?: string };

function overrideIn(layer: PolicyLayer | undefined, rule: Subject): Action | undefined {
  return (rule.id === undefined ? undefined : layer?.rules?.[rule.id]) ?? layer?.groups?.[rule.group];
}

/** The most specific setting wins: site before everywhere, rule before group, then the profile. */
export function actionFor(policy: Policy, rule: Subject, trust: Trust, site?: string): Action {
  if (rule.appliesTo && !rule.appliesTo.includes(trust)) return "off";
  const local = site === undefined ? undefined : policy.sites?.[site];
  const outgoing = overrideIn(local, rule) ?? overrideIn(policy, rule);
  const fallback = defaultAction(policy.profile, rule.group, trust);
  if (trust !== "reply") return outgoing ?? fallback;
  // What is switched off going out is off coming back too, unless replies have their own setting.
  return (
    overrideIn(local?.replies, rule) ?? overrideIn(policy.replies, rule) ?? (outgoing === "off" ? "off" : fallback)
  );
}
