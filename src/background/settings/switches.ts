// What pressing a switch, or choosing an action, does to the policy.
import { defaultAction } from "../../engine/policy/profiles";
import { actionFor } from "../../engine/policy/resolve";
import type { Policy, PolicyLayer } from "../../engine/policy/schema";
import { CATALOGUE } from "../../engine/rules";
import type { Action } from "../../engine/types";
import { acts, rulesOf, trustFor, type ListedRule, type Switched } from "../../protocol/in-force";

type Overrides = Pick<PolicyLayer, "groups" | "rules">;

function overridesAt(policy: Policy, site: string | undefined, replies: boolean): Overrides {
  if (site !== undefined) policy.sites = { [site]: {}, ...policy.sites };
  const layer: PolicyLayer = site === undefined ? policy : policy.sites![site]!;
  if (!replies) return layer;
  layer.replies ??= {};
  return layer.replies;
}

/** Takes away the switch's own setting and the narrower ones, where they are `unwanted`. */
function clear(policy: Policy, switched: Switched, unwanted: (action: Action) => boolean): void {
  const { of, replies, site, seenAt } = switched;
  const layers = [site, seenAt ?? site].map((name) => (name === undefined ? policy : policy.sites?.[name]));
  for (const layer of layers) {
    const { groups = {}, rules = {} } = (replies ? layer?.replies : layer) ?? {};
    if ("group" in of && unwanted(groups[of.group] ?? "off")) delete groups[of.group];
    for (const { id } of rulesOf(switched, CATALOGUE)) if (unwanted(rules[id] ?? "off")) delete rules[id];
  }
}

function write(policy: Policy, { of, replies, site }: Switched, action: Action): void {
  const overrides = overridesAt(policy, site, replies);
  if ("group" in of) overrides.groups = { ...overrides.groups, [of.group]: action };
  else overrides.rules = { ...overrides.rules, [of.rule]: action };
}

/** The action of the mildest profile in which a rule does something. */
function usualAction(rule: ListedRule, replies: boolean): Action {
  const usual = (["balanced", "strict"] as const).map((name) => defaultAction(name, rule, trustFor(rule, replies)));
  return usual.find(acts) ?? (rule.group === "uploads" ? "block" : "warn");
}

/** `on` keeps the settings that already do something, and gives the other rules their usual action. */
export function withSwitch(old: Policy, switched: Switched, action: Action | "on"): Policy {
  const { replies, site, seenAt = site } = switched;
  const policy = structuredClone(old);
  clear(policy, switched, (each) => action !== "on" || !acts(each));
  const idle = rulesOf(switched, CATALOGUE).find(
    (rule) => !acts(actionFor(policy, rule, trustFor(rule, replies), seenAt)),
  );
  if (action !== "on") write(policy, switched, action);
  else if (idle) write(policy, switched, usualAction(idle, replies));
  return policy;
}
