import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { mergeOverlaps } from "../../src/engine/spans";
import { readJson, readText } from "./formats";
import { oneByOne } from "./score";
import type { Outcome, System } from "./types";

const FOLDER = join(import.meta.dirname, "peers");

interface Adapter {
  package: string;
  finds: System["finds"];
  scan(text: string): Partial<Outcome> | Promise<Partial<Outcome>>;
}

/** The peers have a package.json of their own, so that only those who run the evaluation install them. */
export async function loadPeers(): Promise<System[]> {
  if (!existsSync(join(FOLDER, "node_modules"))) {
    execSync("npm ci --ignore-scripts --legacy-peer-deps", { cwd: FOLDER, stdio: ["ignore", "ignore", "inherit"] });
  }
  const { PEERS } = (await import(pathToFileURL(join(FOLDER, "adapters.js")).href)) as { PEERS: Adapter[] };
  return PEERS.map((peer) => {
    const { version } = readJson<{ version: string }>(FOLDER, "node_modules", peer.package, "package.json");
    return {
      name: `${peer.package.split("/").at(-1)} ${version}`,
      finds: peer.finds,
      cacheKey: `${peer.package} ${version} ${readText(FOLDER, "adapters.js")}`,
      scan: oneByOne(async (text) => {
        const { injection = false, harm = false, values = [], people } = await peer.scan(text);
        return { injection, harm, values: mergeOverlaps(values), people };
      }),
    };
  });
}
