import { describe, expect, it } from "vitest";
import { tokenize } from "../../../src/engine/model/tokenizer";
import { WINDOW_TOKENS, windowsOf, type Window } from "../../../src/engine/model/windows";
import { report, vocabulary } from "./shipped";

const cut = (text: string): Window[] => [...windowsOf(text, tokenize(text, vocabulary))];

describe("windows", () => {
  it.each([
    ["nothing", ""],
    ["one sentence", report(1)],
    ["prose", report(200)],
    ["one line without stops", "word ".repeat(1000)],
    ["punctuation", "-".repeat(1000)],
    ["long words", `${"qz".repeat(50)} `.repeat(30)],
  ])("answer for every token of %s once, and fit the encoder", (_, text) => {
    const windows = cut(text);
    expect(windows.flatMap(({ tokens, from, to }) => tokens.slice(from, to))).toEqual([...tokenize(text, vocabulary)]);
    for (const { tokens } of windows) expect(tokens.length).toBeLessThanOrEqual(WINDOW_TOKENS);
  });

  it("begin at a sentence where there is one", () => {
    const text = report(200);
    for (const { tokens, from } of cut(text)) expect(text.startsWith("Pump", tokens[from]!.start)).toBe(true);
  });
});
