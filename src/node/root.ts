import { existsSync } from "node:fs";

/** The package's folder. This file runs from dist/ when built, and from src/node/ in tests. */
export const ROOT = new URL(
  existsSync(new URL("../package.json", import.meta.url)) ? "../" : "../../",
  import.meta.url,
);
