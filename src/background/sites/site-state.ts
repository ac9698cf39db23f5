import { actionFor, policiesOf } from "../../engine/policy/resolve";
import type { Governed } from "../../engine/policy/schema";
import { CATALOGUE } from "../../engine/rules";
import { rate } from "../../engine/rules/limit/usage";
import { REPLY_GROUPS, type Action, type Group } from "../../engine/types";
import type { SiteState } from "../../protocol/records";
import { HOST_PERMISSIONS, originPattern } from "../../sites";
import type { Stores } from "../stores";

/** The policy in force on a site. */
export async function policyAt({ settings, managed }: Stores, site?: string): Promise<Governed> {
  const [{ policy, disabledSites, pausedUntil }, organisation] = await Promise.all([settings.get(), managed.get()]);
  const paused = site !== undefined && (pausedUntil > Date.now() || disabledSites.includes(site));
  return { ...policy, locks: organisation.managed?.policy, paused };
}

export const schemaAt = (policy: Governed, site: string): string | Record<string, unknown> | undefined =>
  policiesOf(policy)
    .map(({ sites }) => sites?.[site]?.schema)
    .find((schema) => schema !== undefined);

/** The action of the first of a group's rules that is on. */
export function groupAction(policy: Governed, group: Group, site: string): Action {
  const actions = CATALOGUE.filter((rule) => rule.group === group).map((rule) =>
    actionFor(policy, rule, "reply", site),
  );
  return actions.find((action) => action !== "off" && action !== "log") ?? actions[0]!;
}

export async function siteState(stores: Stores, address: URL, site: string): Promise<SiteState> {
  const [{ addedSites, pausedUntil, dropDrafts, messageBoxes }, policy] = await Promise.all([
    stores.settings.get(),
    policyAt(stores, site),
  ]);
  const policies = policiesOf(policy);
  const governed = Object.keys(policy.locks ?? {}).some((key) => key !== "version");
  const actions = Object.fromEntries(
    REPLY_GROUPS.filter((group) => group !== "leaks").map((group) => [group, groupAction(policy, group, site)]),
  );
  const hasLimits = policies.some(({ limits, sites }) =>
    Object.keys({ ...limits, ...sites?.[site]?.limits }).some((key) => key !== "prices"),
  );
  return {
    active: [...HOST_PERMISSIONS, ...addedSites].includes(originPattern(address)) && (governed || !policy.paused),
    until: pausedUntil > Date.now() ? pausedUntil : 0,
    dropDrafts: dropDrafts || governed,
    messageBox: messageBoxes?.[site],
    governed,
    limited: hasLimits && (governed || actionFor(policy, { group: rate.group }, "own", site) !== "off"),
    actions: { ...actions, ...(schemaAt(policy, site) === undefined && { schema: "off" }) },
    tools: policies.map(({ tools, sites }) => ({ ...tools, ...sites?.[site]?.tools })),
    asksFrom: (policy.locks?.profile ?? policy.profile) === "strict" ? "medium" : "high",
  };
}
