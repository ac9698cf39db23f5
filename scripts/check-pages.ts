import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

const [folder, ...more] = process.argv.slice(2);
if (!folder || !existsSync(join(folder, "SOURCES.json"))) {
  console.error("Usage: npm run test:pages -- FOLDER");
  console.error(
    'The folder needs a SOURCES.json that lists its pages, as in [{ "file": "a.html", "host": "claude.ai" }].',
  );
  process.exit(2);
}
const vitest = ["node_modules/vitest/vitest.mjs", "run", "--project", "pages-chrome", "--project", "pages-firefox"];
const { status } = spawnSync(process.execPath, [...vitest, "--reporter", "verbose", ...more], {
  stdio: "inherit",
  env: { ...process.env, CHAPERONE_PAGES: resolve(folder) },
});
process.exitCode = status ?? 1;
