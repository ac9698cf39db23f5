import { findRule } from "../catalogue";
import { validate } from "../validate";
import { policySchema, type Policy } from "./schema";

/** Checks a policy. A misspelt rule id is an error, since it would otherwise silently do nothing. */
export function parsePolicy(data: unknown): Policy {
  const policy = validate(policySchema, data, "The policy");
  const layers = [policy, ...Object.values(policy.sites ?? {})];
  const ids = layers.flatMap(({ rules, replies }) => Object.keys({ ...rules, ...replies?.rules }));
  const unknown = ids.find((id) => !findRule(id));
  if (unknown !== undefined) throw new Error(`The policy is not valid. rules: there is no rule "${unknown}"`);
  return policy;
}
