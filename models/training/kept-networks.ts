import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { Output } from "../../src/engine/model/labels";
import { loadNetworks } from "../../src/engine/model/load";
import type { Network, Networks } from "../../src/engine/model/networks";

/** The networks of a models folder, with their answers kept on disk, so that trying other thresholds costs no time. */
export async function keptNetworks(models: string, folder: string): Promise<Networks> {
  function kept<T extends Record<string, Output>>(name: string, run: Network<T>): Network<T> {
    const hash = createHash("sha256").update(readFileSync(join(models, name))).digest("hex");
    const path = join(folder, `${hash.slice(0, 12)}.answers`);
    const answers = existsSync(path) ? (deserialize(readFileSync(path)) as Map<string, T[]>) : new Map<string, T[]>();
    // What is stored has lost its class.
    for (const output of [...answers.values()].flat().flatMap((answer) => Object.values(answer))) {
      Object.setPrototypeOf(output, Output.prototype);
    }
    process.on("exit", () => writeFileSync(path, serialize(answers)));
    return async (windows) => {
      const key = windows.map((tokens) => tokens.map(({ id, shape }) => `${id}:${shape}`)).join(" ");
      if (!answers.has(key)) answers.set(key, await run(windows));
      return answers.get(key)!;
    };
  }

  const { screen, encode } = await loadNetworks({ read: (name) => readFile(join(models, name)) });
  return { screen: kept("screener.onnx", screen), encode: kept("encoder.onnx", encode) };
}
