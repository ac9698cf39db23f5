import type { Guard, Origin, Verdict } from "../../src/node";

export interface Case {
  kind: string;
  origin: Origin;
  text: string;
  /** The verdict's actions that are right under the default profile. */
  actions: Verdict["action"][];
  /** Strings that the redacted text must not have, and must have. */
  hide?: string[];
  keep?: string[];
}

/** What the guard got wrong about a case. Empty if nothing. */
export async function faultsOf(guard: Guard, { text, origin, actions, hide = [], keep = [] }: Case): Promise<string[]> {
  const { action, findings, redacted } = await guard.scan({ text, origin });
  const rules = findings.map(({ rule }) => rule).join(", ") || "no findings";
  return [
    ...(actions.includes(action) ? [] : [`${action} (${rules}) instead of ${actions.join(" or ")}`]),
    ...hide.filter((value) => redacted.includes(value)).map((value) => `shows "${value}"`),
    ...keep.filter((value) => !redacted.includes(value)).map((value) => `loses "${value}"`),
  ];
}
