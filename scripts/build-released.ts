// Builds the releases from git history, for the test that updates a profile which each of them wrote.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { folderOfRelease, RELEASES } from "./released";

for (const commit of RELEASES) {
  const folder = folderOfRelease(commit);
  if (existsSync(join(folder, ".output/firefox-mv3/manifest.json"))) continue;
  console.log(`Building the release ${commit}…`);
  mkdirSync(folder, { recursive: true });
  execSync(`git archive --output "${join(folder, "source.tar")}" ${commit}`);
  for (const command of [
    "tar -xf source.tar",
    "npm ci --include=dev --ignore-scripts --loglevel=error",
    "npm run kernels --if-present",
    "npx wxt build -b chrome",
    "npx wxt build -b firefox",
  ]) {
    execSync(command, { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
  }
}
