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

/** Whether findings of this category are values, which a placeholder can stand for. */
export const isValue = ({ category }: { category: Category }): boolean =>
  category === "pii" || category === "secret" || category === "custom";

/** Whether a match only says more about a person: where they work or live, or a sensitive fact. */
export const isCircumstance = ({ rule }: Pick<Match, "rule">): boolean =>
  rule.group === "places" || rule.group === "facts";

/** Whether a match is a value that picks out a private person, or is a secret. */
export const isPrivateValue = ({ rule }: Pick<Match, "rule">): boolean =>
  isValue(rule) && rule.group !== "public" && !isCircumstance({ rule });

export const isPerson = ({ rule }: Pick<Match, "rule">): boolean => rule.label === "PERSON";
