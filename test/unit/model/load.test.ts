import { readdirSync, statSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { loadModel } from "../../../src/engine/model/load";
import { findRule } from "../../../src/engine/catalogue";
import { assets, labels, MODELS } from "./shipped";

const FILES = [
  "encoder.onnx",
  "known-names.json",
  "known-names.txt.gz",
  "labels.json",
  "screener.onnx",
  "thresholds.json",
  "vocabulary.txt",
];
const LOADED = FILES.filter((name) => name !== "known-names.json");

describe("the models folder", () => {
  it("ships these files, in under 45 MB", () => {
    expect(readdirSync(MODELS).filter((name) => /\.(onnx|txt|json|gz)$/.test(name))).toEqual(FILES);
    expect(FILES.reduce((sum, name) => sum + statSync(new URL(name, MODELS)).size, 0)).toBeLessThan(45e6);
  });

  it.each(LOADED)("names %s when it is missing", async (broken) => {
    const read = (name: string) => assets.read(name === broken ? "absent" : name);
    await expect(loadModel({ read })).rejects.toThrow(`The model file ${broken} could not be loaded`);
  });

  it("names the weights that are not of the network", async () => {
    const read = (name: string) => assets.read(name === "encoder.onnx" ? "screener.onnx" : name);
    await expect(loadModel({ read })).rejects.toThrow(/encoder\.onnx.*no output pii/);
  });

  it("has a list of known names of under 3 MB", () => {
    expect(statSync(new URL("known-names.txt.gz", MODELS)).size).toBeLessThan(3e6);
  });

  it("names a rule in each label that has a dot", () => {
    const named = Object.values(labels.encoder)
      .flat()
      .filter((label) => label.includes("."));
    expect(named.map((label) => findRule(label)?.id)).toEqual(named);
  });

  it.each(LOADED)("names %s when it is cut short", async (broken) => {
    const read = async (name: string) => (await assets.read(name)).subarray(0, name === broken ? 100 : undefined);
    await expect(loadModel({ read })).rejects.toThrow(`The model file ${broken} could not be loaded`);
  });
});
