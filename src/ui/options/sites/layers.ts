import type { Locks, Policy, PolicyLayer } from "../../../engine/policy/schema";

/** The settings of one site, or with the empty name those for all. */
export const layerOf = (policy: Locks | undefined, site: string): PolicyLayer | undefined =>
  site ? policy?.sites?.[site] : policy;

export function layerToEdit(policy: Policy, site: string): NonNullable<Policy["sites"]>[string] {
  if (!site) return policy;
  policy.sites ??= {};
  policy.sites[site] ??= {};
  return policy.sites[site];
}
