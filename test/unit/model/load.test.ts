import { readdirSync, statSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { loadModel } from "../../../src/engine/model/load";
import { createGuard } from "../../../src/node";
import { assets, MODELS } from "./shipped";

const FILES = ["encoder.onnx", "kernels.wasm", "screener.onnx", "thresholds.json", "vocabulary.txt"];

describe("the models folder", () => {
  it("ships these files, in under 45 MB", () => {
    expect(readdirSync(MODELS).filter((name) => /\.(onnx|txt|json|wasm)$/.test(name))).toEqual(FILES);
    expect(FILES.reduce((sum, name) => sum + statSync(new URL(name, MODELS)).size, 0)).toBeLessThan(45e6);
  });

  it.each(FILES)("names %s when it is missing", async (broken) => {
    const read = (name: string) => assets.read(name === broken ? "absent" : name);
    await expect(loadModel({ read })).rejects.toThrow(`The model file ${broken} could not be loaded`);
  });

  it("names the weights that are not of the network", async () => {
    const read = (name: string) => assets.read(name === "encoder.onnx" ? "screener.onnx" : name);
    await expect(loadModel({ read })).rejects.toThrow(/encoder\.onnx.*no weights called words\.codes/);
  });

  it("can be a copy of the weights alone, for the library", async () => {
    const read = (name: string) => assets.read(name.endsWith(".wasm") ? "absent" : name);
    const guard = await createGuard({ model: { read, wasm: "unused.wasm" } });
    const { findings } = await guard.scan({ text: "My name is Henrik Osei.", origin: "typed" });
    expect(findings.map(({ rule }) => rule)).toEqual(["pii.name"]);
  });

  it.each(FILES)("names %s when it is cut short", async (broken) => {
    const read = async (name: string) => (await assets.read(name)).subarray(0, name === broken ? 100 : undefined);
    await expect(loadModel({ read })).rejects.toThrow(`The model file ${broken} could not be loaded`);
  });
});
