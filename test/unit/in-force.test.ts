import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { withSwitch } from "../../src/background/settings/switches";
import { parsePolicy } from "../../src/engine/policy/parse";
import { PROFILES } from "../../src/engine/policy/profiles";
import { RULES } from "../../src/engine/rules";
import { examine, findingsOf, type Examination } from "../../src/engine/scan";
import { ACTIONS } from "../../src/engine/types";
import { inForce, rulesOf, switchState } from "../../src/protocol/in-force";

const HERE = new URL("https://claude.ai/new");
const NOW = 1000;
const GROUPS = ["credentials", "financial", "contact", "injection"] as const;
const TRIED = RULES.filter(({ group }) => (GROUPS as readonly string[]).includes(group));

const some = (keys: readonly string[]) =>
  fc.dictionary(fc.constantFrom(...keys), fc.constantFrom(...ACTIONS), { maxKeys: 3, noNullPrototype: true });
const layer = { groups: some(GROUPS), rules: some(TRIED.map(({ id }) => id)) };
const settable = {
  ...layer,
  profile: fc.constantFrom(...PROFILES),
  sites: fc.record({ "claude.ai": fc.record(layer) }),
};
const anyPolicy = fc.record(settable, { requiredKeys: [] }).map(parsePolicy);
const anyLocks = fc.option(fc.record(settable, { requiredKeys: [] }), { nil: undefined, freq: 2 });
const anySubject = fc.oneof(
  fc.record({ group: fc.constantFrom(...GROUPS) }),
  fc.record({ rule: fc.constantFrom(...TRIED.map(({ id }) => id)) }),
);

function stateOf({ locks = undefined as object | undefined, granted = ["https://claude.ai/*"], at = HERE, ...given }) {
  const settings = {
    policy: parsePolicy({}),
    disabledSites: [],
    addedSites: [],
    pausedUntil: 0,
    dropDrafts: true,
    ...given,
  };
  return inForce({ settings, granted, managed: locks && { locks } } as never, at, NOW);
}

describe("for any policy", () => {
  const examined = new Map<string, Examination>();
  beforeAll(async () => {
    for (const { id, examples } of TRIED) {
      const examination = await examine({ text: examples.match[0]! }, "No model.");
      examined.set(id, { ...examination, matches: examination.matches.filter(({ rule }) => rule.id === id) });
    }
  });

  /** For each of a switch's rules, whether the engine does more than log that rule's own example. */
  const engineActs = ({ policy, site }: ReturnType<typeof stateOf>, of: Parameters<typeof rulesOf>[0]["of"]) =>
    TRIED.filter((rule) => rulesOf({ of, replies: false }, TRIED).includes(rule)).map(({ id, examples }) =>
      findingsOf(examined.get(id)!, { text: examples.match[0]!, origin: "pasted" }, policy, site).some(
        ({ action }) => action !== "log",
      ),
    );

  test("what a switch shows is what the engine then does", () => {
    const anyState = fc.record({
      policy: anyPolicy,
      locks: anyLocks,
      pausedUntil: fc.constantFrom(0, 0, NOW - 1, NOW + 1),
      disabledSites: fc.constantFrom([], [], ["poe.com"], ["claude.ai"]),
    });
    fc.assert(
      fc.property(anyState, anySubject, (given, of) => {
        const state = stateOf(given);
        const acting = engineActs(state, of);
        const rules = rulesOf({ of, replies: false }, TRIED);
        const expected = acting.every(Boolean) ? "on" : acting.some(Boolean) ? "partly" : "off";
        expect(switchState(state, rules, false).shown).toBe(expected);
        if (!state.active) expect(acting).not.toContain(true);
      }),
      { numRuns: 500 },
    );
  });

  test("pressing a switch changes what the engine does, and leaves other groups alone", () => {
    const anyScope = fc.constantFrom({ site: "claude.ai" }, { seenAt: "claude.ai" });
    fc.assert(
      fc.property(anyPolicy, fc.constantFrom(...GROUPS), anyScope, fc.boolean(), (policy, group, scope, isOn) => {
        const pressed = withSwitch(policy, { of: { group }, replies: false, ...scope }, isOn ? "on" : "off");
        const [before, after] = [policy, parsePolicy(pressed)].map((each) => stateOf({ policy: each }));
        expect(new Set(engineActs(after!, { group }))).toEqual(new Set([isOn]));
        for (const other of GROUPS.filter((each) => each !== group))
          expect(engineActs(after!, { group: other })).toEqual(engineActs(before!, { group: other }));
      }),
      { numRuns: 300 },
    );
  });
});

test.each([
  ["guarded", true, {}],
  ["paused", false, { pausedUntil: NOW + 1 }],
  ["paused", true, { pausedUntil: NOW + 1, locks: { groups: { contact: "block" } } }],
  ["guarded", true, { pausedUntil: NOW + 1, locks: { profile: "strict" } }],
  ["off", false, { disabledSites: ["claude.ai"] }],
  ["no-access", false, { granted: [] }],
  ["unlisted", false, { at: new URL("http://chat.test:8080"), addedSites: ["https://chat.test/*"] }],
  ["unlisted", false, { at: new URL("https://huggingface.co/models") }],
])("a site is %s, and checked: %s, with %j", (status, active, given) => {
  expect(stateOf(given)).toMatchObject({ status, active });
});
