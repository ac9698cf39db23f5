import { labelIn } from "./placeholders";
import { CATALOGUE } from "./rules";
import type { RuleInfo } from "./types";

const BY_ID = new Map(CATALOGUE.map((rule) => [rule.id, rule]));
const GENERAL = ["pii.name", "pii.address", "pii.birth_date", "secret.password"].map((id) => BY_ID.get(id)!);
const BY_LABEL = new Map([...CATALOGUE.toReversed(), ...GENERAL].map((rule) => [rule.label, rule]));

export const findRule = (id: string): RuleInfo | undefined => BY_ID.get(id);

/** A stored entry may name a rule from a newer release, so the id stands in for a missing title. */
export const titleOf = (id: string): string => BY_ID.get(id)?.title ?? id;

export const labelOf = (id: string): string => BY_ID.get(id)?.label ?? "VALUE";

/** The rule that stands for all those with a placeholder's label. */
export function ruleOfPlaceholder(placeholder: string): RuleInfo | undefined {
  return BY_LABEL.get(labelIn(placeholder));
}
