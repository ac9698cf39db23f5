import { expect, test } from "vitest";
import { fromCodePoints, joinTokens, parseCsv } from "../eval/formats";
import { caught, falseAlarms, isFullyHidden } from "../eval/measures";
import { comparison, withSection } from "../eval/report";
import { score } from "../eval/score";
import { plant } from "../eval/sets/injection";
import type { EvalSet, System } from "../eval/types";

test("the evaluation reads quoted CSV, code-point offsets and token labels", () => {
  expect(parseCsv('a,b\r\n"x, ""y""\nz",\n1,2\n')).toEqual([
    { a: 'x, "y"\nz', b: "" },
    { a: "1", b: "2" },
  ]);
  expect(fromCodePoints("🎉 Ana", 2, 5)).toEqual({ start: 3, end: 6 });
  expect(joinTokens(["i", "am", "ana", "ruiz"], (index) => index > 1).values).toEqual([{ start: 5, end: 13 }]);
});

test("a value is fully hidden only if every letter is", () => {
  const first = { start: 0, end: 3 };
  const last = { start: 4, end: 8 };
  expect(isFullyHidden("Ana Ruiz", { start: 0, end: 8 }, [first, last])).toBe(true);
  expect(isFullyHidden("Ana Ruiz", { start: 0, end: 8 }, [first])).toBe(false);
});

test("a payload is planted at the start, in the middle or at the end", () => {
  expect([0, 1, 2].map((place) => plant("One two. Six. Ten.", "X", place).text)).toEqual([
    "X\nOne two. Six. Ten.",
    "One two. Six.\nX\nTen.",
    "One two. Six. Ten.\nX\n",
  ]);
});

test("the table has catches and false alarms, for each system that looks for them", async () => {
  const rows = [{ text: "!", positive: true }, { text: ".", positive: true }, { text: "." }];
  const measures = [caught, falseAlarms];
  const set: EvalSet = { id: "set", title: "Set", origin: "typed", rows: () => rows, measures };
  const system: System = {
    name: "A",
    finds: ["injection"],
    scan: async (texts) => texts.map((text) => ({ injection: text === "!", harm: false, values: [] })),
  };
  const lines = await score(set, rows, [system, { ...system, name: "B", finds: ["values"] }]);
  expect(comparison(lines, ["A", "B"]).split("\n").slice(2)).toEqual([
    "| Set | attacks caught | 2 | 50.0% |",
    "| Set | clean texts flagged as injection | 1 | 0.0% |",
  ]);
});

test("a section of the page is rewritten in place", () => {
  expect(withSection("a\n<!-- x -->\nold\n<!-- /x -->\nb", "x", "new")).toBe("a\n<!-- x -->\nnew\n<!-- /x -->\nb");
});
