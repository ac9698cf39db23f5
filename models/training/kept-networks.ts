import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { loadNetworks } from "../../src/engine/model/load";
import type { Network, Networks } from "../../src/engine/model/networks";
import { withShippedKernels } from "../../src/node/model";

/** The networks of a models folder, with their answers kept on disk, so that trying other thresholds costs no time. */
export async function keptNetworks(models: string, folder: string): Promise<Networks> {
  function kept<T>(weights: Buffer, kind: string, run: Network<T>): Network<T> {
    const path = join(folder, `${createHash("sha256").update(weights).digest("hex").slice(0, 12)}.${kind}`);
    const answers = existsSync(path) ? (deserialize(readFileSync(path)) as Map<string, T>) : new Map<string, T>();
    process.on("exit", () => writeFileSync(path, serialize(answers)));
    return async (tokens, only) => {
      const key = [only?.from, only?.to, ...tokens.map(({ id, shape }) => `${id}:${shape}`)].join();
      if (!answers.has(key)) answers.set(key, await run(tokens, only));
      return answers.get(key)!;
    };
  }

  const screener = readFileSync(join(models, "screener.onnx"));
  const encoder = readFileSync(join(models, "encoder.onnx"));
  const networks = await loadNetworks(withShippedKernels({ read: (name) => readFile(join(models, name)) }));
  return {
    screen: kept(screener, "screened", networks.screen),
    encode: kept(encoder, "encoded", networks.encode),
    skim: networks.skim && kept(encoder, "skimmed", networks.skim),
  };
}
