// Builds the first release from git history, for the test that updates a profile which it wrote.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { RELEASED, RELEASED_COMMIT } from "./released";

if (!existsSync(join(RELEASED, ".output/firefox-mv3/manifest.json"))) {
  console.log("Building the first release…");
  mkdirSync(RELEASED, { recursive: true });
  execSync(`git archive --output "${join(RELEASED, "source.tar")}" ${RELEASED_COMMIT}`);
  for (const command of [
    "tar -xf source.tar",
    "npm ci --include=dev --ignore-scripts --loglevel=error",
    "npx wxt build -b chrome",
    "npx wxt build -b firefox",
  ]) {
    execSync(command, { cwd: RELEASED, stdio: ["ignore", "ignore", "inherit"] });
  }
}
