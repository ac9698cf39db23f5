import { Browser, detectBrowserPlatform, install, resolveBuildId } from "@puppeteer/browsers";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { messageOf } from "../src/engine/validate";
import { BROWSERS, DOWNLOADS, findTestBrowser, OVERRIDES, type BrowserName } from "./browsers";

const PACKAGES = {
  chrome: ["chromium", "chromium-l10n"],
  firefox: ["firefox-esr", "firefox-esr-l10n-de", "firefox-esr-l10n-ja"],
};

// Not Ubuntu, whose packages of these browsers only point to snaps.
const rootOnDebian =
  process.getuid?.() === 0 &&
  existsSync("/etc/os-release") &&
  /^ID=debian$/m.test(readFileSync("/etc/os-release", "utf8"));

function apt(...args: string[]): void {
  execFileSync("apt-get", ["-qq", ...args], {
    stdio: "inherit",
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
  });
}

async function download(name: BrowserName): Promise<void> {
  const browser = name === "chrome" ? Browser.CHROME : Browser.FIREFOX;
  const platform = detectBrowserPlatform();
  if (!platform) throw new Error("there is no download for this platform");
  await install({ browser, cacheDir: DOWNLOADS, buildId: await resolveBuildId(browser, platform, "stable") });
}

for (const name of BROWSERS) {
  if (await findTestBrowser(name)) continue;
  console.log(`Installing ${name} for the browser tests…`);
  try {
    if (rootOnDebian) {
      apt("update");
      apt("install", "-y", ...PACKAGES[name]);
    } else {
      await download(name);
    }
  } catch (error) {
    console.error(`Could not install ${name}: ${messageOf(error)}`);
    console.error(`Install it yourself. If it is not on the PATH, set ${OVERRIDES[name]} to its executable.`);
    process.exitCode = 1;
  }
}
