// Details that are everywhere in ordinary text, so they are looked for only where a policy asks for them.
import { isPrivateValue } from "../../actions";
import { actionFor } from "../../policy/resolve";
import type { Governed } from "../../policy/schema";
import { holding, mergeOverlaps } from "../../spans";
import { normalise } from "../../text/normalise";
import type { Match, Rule } from "../../types";
import { caseNumber } from "./case-number";
import { date, highAge, postcode, serialNumber, webAddress } from "./patients";
import { internalHost, internalIp } from "./systems";

export const WORK_RULES: Rule[] = [
  date,
  highAge,
  postcode,
  serialNumber,
  webAddress,
  caseNumber,
  internalHost,
  internalIp,
];

/** What those of the rules find that the policy has on, outside the values that are `found` already. */
export function workMatches(source: string, found: readonly Match[], policy: Governed, site?: string): Match[] {
  const wanted = WORK_RULES.filter((rule) => actionFor(policy, rule, "untrusted", site) !== "off");
  if (wanted.length === 0) return [];
  const { text, toSource } = normalise(source);
  const isHidden = (match: Match): boolean =>
    isPrivateValue(match) && !/^(?:off|log)$/.test(actionFor(policy, match.rule, "untrusted", site));
  const values = mergeOverlaps(found.filter(isHidden));
  return wanted
    .flatMap((rule) =>
      mergeOverlaps(Array.from(rule.find(text), (span) => ({ ...toSource(span), rule, score: 1, learned: false }))),
    )
    .filter((match) => !holding(values, match));
}
