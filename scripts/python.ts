import { resolve } from "node:path";

/** Open WebUI pins libraries that the other applications need in other versions, so it is installed apart. */
export type Environment = "apps" | "open-webui";

export const folderOf = (environment: Environment): string => resolve(".cache", environment);

export const pythonOf = (environment: Environment): string =>
  resolve(folderOf(environment), process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
