import { findRule } from "../catalogue";
import { patternSpans } from "../rules/custom/find";
import { messageOf, validate } from "../validate";
import { parseJsonSchema } from "./json-schema";
import { policySchema, type Locks, type Policy } from "./schema";

/** Checks what the shape cannot. A misspelt rule id is an error, since it would otherwise silently do nothing. */
export function checkMeaning(policy: Locks, what: string): void {
  const check = (field: string, test: () => unknown): void => {
    try {
      test();
    } catch (cause) {
      throw new Error(`${what} is not valid. ${field}: ${messageOf(cause)}`, { cause });
    }
  };
  const sites = Object.entries(policy.sites ?? {});
  for (const [path, layer] of [
    ["", policy] as const,
    ...sites.map(([site, layer]) => [`sites.${site}.`, layer] as const),
  ]) {
    check(`${path}rules`, () => {
      const unknown = Object.keys({ ...layer.rules, ...layer.replies?.rules }).find((id) => !findRule(id));
      if (unknown !== undefined) throw new Error(`there is no rule "${unknown}"`);
    });
    check(`${path}limits.dailyCost`, () => {
      if (layer.limits?.dailyCost && !(layer.limits.prices ?? policy.limits?.prices))
        throw new Error("it needs prices");
    });
  }
  for (const [site, { schema }] of sites)
    if (schema !== undefined) check(`sites.${site}.schema`, () => parseJsonSchema(schema));
  for (const [index, { pattern }] of (policy.patterns ?? []).entries())
    check(`patterns.${index}.pattern`, () => patternSpans("", pattern));
}

/** A file that the options page exported also holds the settings that only the extension has. */
function withoutExtension(data: unknown): unknown {
  if (typeof data !== "object" || data === null || !("extension" in data)) return data;
  return Object.fromEntries(Object.entries(data).filter(([field]) => field !== "extension"));
}

export function parsePolicy(data: unknown): Policy {
  const policy = validate(policySchema, withoutExtension(data), "The policy");
  checkMeaning(policy, "The policy");
  return policy;
}
