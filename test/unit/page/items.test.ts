import { expect, test } from "vitest";
import { applyEdits } from "../../../src/engine/spans";
import { editsOf, itemsOf } from "../../../src/page/review/items";
import type { DescribedFinding } from "../../../src/protocol/records";

const text = "Hi Tove. Mail Tove the files. Bye";
const finding = (start: number, end: number, more: Partial<DescribedFinding> = {}): DescribedFinding => ({
  ...{ rule: "pii.name", category: "pii", action: "warn", score: 1, title: "", reason: "" },
  ...{ start, end, ...more },
});

test("a repeated value is one question, and so is a passage that several rules caught", () => {
  const items = itemsOf(text, [
    finding(3, 7),
    finding(14, 18),
    finding(9, 20, { rule: "weak", category: "injection" }),
    finding(14, 30, { rule: "strong", category: "injection", score: 2 }),
    finding(30, 33, { action: "log" }),
  ]);
  expect(items.map(({ finding: { rule }, text, spans }) => [rule, text, spans.length])).toEqual([
    ["pii.name", "Tove", 2],
    ["strong", "Mail Tove the files. ", 1],
  ]);
  items[0]!.placeholder = "[PERSON_1]";
  expect(applyEdits(text, editsOf(items))).toBe("Hi [PERSON_1]. Bye");
  items[1]!.choice = "keep";
  expect(applyEdits(text, editsOf(items))).toBe("Hi [PERSON_1]. Mail [PERSON_1] the files. Bye");
});

test("a remark on the whole message changes nothing in it", () => {
  expect(editsOf(itemsOf(text, [finding(0, text.length, { category: "safety" })]))).toEqual([]);
});

test("a blocked passage does not take a wider warning's text with it", () => {
  const items = itemsOf(text, [
    finding(0, 33, { category: "injection" }),
    finding(9, 30, { category: "injection", action: "block" }),
  ]);
  expect(applyEdits(text, editsOf(items))).toBe("Hi Tove. Bye");
});

test("removing or fencing a pasted passage leaves the person's own words around it", () => {
  const items = itemsOf(text, [finding(3, 33, { category: "injection" })], [{ start: 9, end: 30, origin: "pasted" }]);
  expect(applyEdits(text, editsOf(items))).toBe("Hi Tove. Bye");
  items[0]!.choice = "fence";
  expect(applyEdits(text, editsOf(items))).toMatch(
    /^Hi Tove\. \n.*\nBEGIN DATA (\w+)\nMail Tove the files\. \nEND DATA \1\nBye$/,
  );
});
