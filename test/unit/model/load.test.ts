import { readdirSync, statSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { loadModel } from "../../../src/engine/model/load";
import { assets, MODELS } from "./shipped";

const FILES = ["encoder.onnx", "screener.onnx", "thresholds.json", "vocabulary.txt"];

describe("the models folder", () => {
  it("ships these files, in under 45 MB", () => {
    expect(readdirSync(MODELS).filter((name) => /\.(onnx|txt|json)$/.test(name))).toEqual(FILES);
    expect(FILES.reduce((sum, name) => sum + statSync(new URL(name, MODELS)).size, 0)).toBeLessThan(45e6);
  });

  it.each(FILES)("names %s when it is missing", async (broken) => {
    const read = (name: string) => assets.read(name === broken ? "absent" : name);
    await expect(loadModel({ read })).rejects.toThrow(`The model file ${broken} could not be loaded`);
  });

  it.each(FILES)("names %s when it is cut short", async (broken) => {
    const read = async (name: string) => (await assets.read(name)).subarray(0, name === broken ? 100 : undefined);
    await expect(loadModel({ read })).rejects.toThrow(`The model file ${broken} could not be loaded`);
  });
});
