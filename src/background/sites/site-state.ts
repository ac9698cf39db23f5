import { actionFor, policiesOf } from "../../engine/policy/resolve";
import type { Governed } from "../../engine/policy/schema";
import { CATALOGUE } from "../../engine/rules";
import { rate } from "../../engine/rules/limit/usage";
import { REPLY_GROUPS, type Action, type Group } from "../../engine/types";
import { inForce } from "../../protocol/in-force";
import type { SiteState } from "../../protocol/records";
import { isOptionalChat, pathOf, permissionFor } from "../../sites/added";
import { originPattern } from "../../sites";
import { overviewOf } from "../settings/overview";
import type { Stores } from "../stores";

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
  const overview = await overviewOf(stores);
  const { addedSites, messageBoxes, pictureHosts = [] } = overview.settings;
  const { policy, profile, governed, active, status, pausedUntil, dropDrafts } = inForce(overview, address);
  const policies = policiesOf(policy);
  const added = addedSites.filter((each) => permissionFor(each) === originPattern(address) && !isOptionalChat(each));
  const actions = Object.fromEntries(
    REPLY_GROUPS.filter((group) => group !== "leaks").map((group) => [group, groupAction(policy, group, site)]),
  );
  const hasLimits = policies.some(({ limits, sites }) =>
    Object.keys({ ...limits, ...sites?.[site]?.limits }).some((key) => key !== "prices"),
  );
  return {
    active,
    until: status === "paused" ? pausedUntil : 0,
    dropDrafts,
    paths: added.map(pathOf),
    pictureHosts,
    messageBox: messageBoxes?.[site],
    governed,
    limited: hasLimits && (governed || actionFor(policy, { group: rate.group }, "own", site) !== "off"),
    actions: { ...actions, ...(schemaAt(policy, site) === undefined && { schema: "off" }) },
    tools: policies.map(({ tools, sites }) => ({ ...tools, ...sites?.[site]?.tools })),
    asksFrom: profile === "strict" ? "medium" : "high",
  };
}
