import { CATALOGUE } from "./rules";
import type { RuleInfo } from "./types";

const BY_ID = new Map(CATALOGUE.map((rule) => [rule.id, rule]));

export const findRule = (id: string): RuleInfo | undefined => BY_ID.get(id);

/** A stored entry may name a rule from a newer release, so the id stands in for a missing title. */
export const titleOf = (id: string): string => BY_ID.get(id)?.title ?? id;

export const labelOf = (id: string): string => BY_ID.get(id)?.label ?? "VALUE";
