import { ACTIONS, type Action, type Category, type Finding, type Match, type Verdict } from "./types";

export const atLeast = (action: Action, floor: Action): boolean => ACTIONS.indexOf(action) >= ACTIONS.indexOf(floor);

export function strongest(findings: readonly Pick<Finding, "action">[]): Verdict["action"] {
  return findings.reduce<Verdict["action"]>(
    (best, { action }) => (best === "allow" || atLeast(action, best) ? action : best),
    "allow",
  );
}

export const blocksFirst = (a: { action: Action }, b: { action: Action }): number =>
  Number(b.action === "block") - Number(a.action === "block");

/** It speaks of a whole document, so hiding its words would protect nothing. */
export const MARKING = "custom.marking";

/** Whether a finding, or a rule's, is a value, which a placeholder can stand for. */
export const isValue = ({ category, id, rule }: { category: Category; id?: string; rule?: string }): boolean =>
  category === "pii" || category === "secret" || (category === "custom" && (id ?? rule) !== MARKING);

/** Whether a match only says more about someone: where they work or live, a sensitive fact, or a date. */
export const isCircumstance = ({ rule }: Pick<Match, "rule">): boolean =>
  rule.group === "places" || rule.group === "facts" || rule.group === "work";

/** An organisation or a place that is only logged. A panel that is open anyway offers to hide it. */
export const isOffered = ({ rule, action }: Pick<Finding, "rule" | "action">): boolean =>
  action === "log" && (rule === "pii.organisation" || rule === "pii.place");

/** The key of those in a file's panel. */
export const OFFERED = "offered";

export const isFact = ({ rule }: Pick<Finding, "rule">): boolean =>
  /^pii\.(?:health|money|sexuality|belief|criminal)$/.test(rule);

/** Whether a match is a value that picks out a private person, or is a secret. */
export const isPrivateValue = ({ rule }: Pick<Match, "rule">): boolean =>
  isValue(rule) && rule.group !== "public" && !isCircumstance({ rule });

export const isPerson = ({ rule }: Pick<Match, "rule">): boolean => rule.label === "PERSON";
