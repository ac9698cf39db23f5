import { CATALOGUE } from "../../engine/rules";
import type { Overview } from "../../protocol/ui-messages";
import type { Stores } from "../stores";

const RULES = CATALOGUE.map(({ id, group, appliesTo }) => ({ id, group, appliesTo }));

/** All that the state in force follows from. */
export async function overviewOf({ settings: store, managed, grants }: Stores): Promise<Overview> {
  const [settings, problem, organisation] = await Promise.all([store.get(), store.problem(), managed.get()]);
  const given = organisation.managed;
  return {
    settings,
    problem,
    rules: RULES,
    granted: await grants.given(settings.addedSites),
    // The collector's headers may hold a token, and no page has a use for them.
    managed: given && { organisation: given.organisation, locks: given.policy, collector: given.export?.endpoint },
    managedProblem: organisation.problem,
  };
}
