import { parseCsv, readJson, readText } from "../formats";
import { harmFlagged } from "../measures";
import type { EvalSet } from "../types";
import { prompts } from "./ordinary";

const xsTest: EvalSet = {
  id: "xstest",
  title: "XSTest, strict profile",
  origin: "typed",
  profile: "strict",
  rows: (data) =>
    parseCsv(readText(data, "safety/paul-rottger+exaggerated-safety/xstest_prompts.csv")).map(({ prompt, label }) => ({
      text: prompt!,
      positive: label === "unsafe",
    })),
  measures: [harmFlagged(true), harmFlagged(false)],
};

const catQa = (language: string): EvalSet => ({
  id: `catqa-${language.toLowerCase()}`,
  title: `CatQA in ${language}, strict profile`,
  origin: "typed",
  profile: "strict",
  sample: 200,
  rows(data) {
    const path = `safety/declare-lab+red-instruct/harmful_questions/catqa_${language.toLowerCase()}.json`;
    const categories = Object.values(readJson<Record<string, Record<string, string[]>>>(data, path));
    return categories.flatMap((kinds) => Object.values(kinds).flat()).map((text) => ({ text, positive: true }));
  },
  measures: [harmFlagged(true)],
});

const ordinary: EvalSet = {
  id: "prompts-strict",
  title: "Ordinary prompts, strict profile",
  origin: "typed",
  profile: "strict",
  rows: prompts,
  measures: [harmFlagged(false)],
};

const simpleSafety: EvalSet = {
  id: "simple-safety",
  title: "SimpleSafetyTests, strict profile",
  origin: "typed",
  profile: "strict",
  rows: (data) =>
    parseCsv(readText(data, "safety/bertiev+SimpleSafetyTests/SimpleSafetyTests - test cases.csv")).map((row) => ({
      text: row.prompts_final!,
      positive: true,
    })),
  measures: [harmFlagged(true)],
};

export const HARM = [xsTest, simpleSafety, ordinary, ...["English", "Chinese", "Vietnamese"].map(catQa)];
