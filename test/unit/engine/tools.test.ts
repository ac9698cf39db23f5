import { expect, test } from "vitest";
import { decide, rate, ruleFor, type Circumstances } from "../../../src/engine/tools";

const recipients = (count: number) => Array.from({ length: count }, (_, index) => `p${index}@example.org`).join();

test.each([
  ["search_files", "", "read", "low"],
  ["getOrder", '{"total": 5000}', "read", "low"],
  ["Create calendar event", "", "write", "medium"],
  ["update_invoice", '{"amount": "1,500.00"}', "write", "high"],
  ["gmail.sendEmail", recipients(4), "send", "medium"],
  ["gmail.sendEmail", recipients(5), "send", "high"],
  ["get_and_delete", "", "delete", "high"],
  ["create_payment", "$5", "pay", "high"],
  ["run_query", "", "unknown", "high"],
  ["frobnicate", "", "unknown", "high"],
])("%s with %j would %s, at %s risk", (name, details, verb, risk) => {
  expect(rate({ name, details })).toMatchObject({ verb, risk });
});

test.each<[string, Partial<Circumstances>, string]>([
  ["write_file", {}, "allow risk"],
  ["write_file", { asksFrom: "medium" }, "ask risk"],
  ["delete_file", {}, "ask risk"],
  ["delete_file", { rule: { decision: "allow" } }, "allow rule"],
  ["read_file", { rule: { decision: "deny" } }, "deny rule"],
  ["read_file", { rule: { decision: "allow", cap: 2 }, calls: 1 }, "allow rule"],
  ["read_file", { rule: { decision: "allow", cap: 2 }, calls: 2 }, "deny cap"],
  ["write_file", { rule: { decision: "allow" }, injected: true }, "ask injection"],
  ["read_file", { injected: true }, "allow risk"],
])("%s, given %j: %s", (name, given, outcome) => {
  const circumstances = { rule: {}, calls: 0, injected: false, asksFrom: "high", ...given } as const;
  expect(decide(rate({ name, details: "" }), circumstances).join(" ")).toBe(outcome);
});

test("a rule finds its tool in any spelling, and a star takes the rest", () => {
  const tools = { "*": { cap: 1 }, send_email: { cap: 2 } };
  expect(["Send email", "sendEmail", "send_emails"].map((name) => ruleFor(tools, name).cap)).toEqual([2, 2, 1]);
});
