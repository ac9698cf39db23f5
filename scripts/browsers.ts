import { getInstalledBrowsers } from "@puppeteer/browsers";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { launch, type Browser, type LaunchOptions } from "puppeteer-core";

export const BROWSERS = ["chrome", "firefox"] as const;
export type BrowserName = (typeof BROWSERS)[number];

export const DOWNLOADS = resolve(".cache/browsers");
export const OVERRIDES = { chrome: "CHROME_PATH", firefox: "FIREFOX_PATH" };

const COMMANDS = {
  chrome: ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"],
  firefox: ["firefox", "firefox-esr"],
};
const MAC_APPS = {
  chrome: ["Google Chrome.app/Contents/MacOS/Google Chrome", "Chromium.app/Contents/MacOS/Chromium"],
  firefox: ["Firefox.app/Contents/MacOS/firefox"],
};
const WINDOWS_APPS = { chrome: "Google/Chrome/Application/chrome.exe", firefox: "Mozilla Firefox/firefox.exe" };

export const buildOf = (name: BrowserName): string => resolve(`.output/${name}-mv3`);

/** Google's own Chrome ignores `--load-extension`, which a test of restarts needs. */
export const findTestBrowser = (name: BrowserName): Promise<string | undefined> => findBrowser(name, /google.chrome/i);

export async function findBrowser(name: BrowserName, except?: RegExp): Promise<string | undefined> {
  const { env } = process;
  const chosen = env[OVERRIDES[name]];
  if (chosen && !existsSync(chosen)) throw new Error(`${OVERRIDES[name]} is ${chosen}, and there is no such file.`);
  const downloaded = await getInstalledBrowsers({ cacheDir: DOWNLOADS });
  const candidates = [
    ...COMMANDS[name].flatMap((command) => (env.PATH ?? "").split(delimiter).map((folder) => join(folder, command))),
    ...MAC_APPS[name].map((app) => join("/Applications", app)),
    ...[env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].flatMap((root) =>
      root ? [join(root, WINDOWS_APPS[name])] : [],
    ),
    ...downloaded.filter(({ browser }) => String(browser) === name).map(({ executablePath }) => executablePath),
  ];
  return chosen || candidates.find((path) => existsSync(path) && !(except?.test(path) && !path.startsWith(DOWNLOADS)));
}

export function launchBrowser(name: BrowserName, executablePath: string, options: LaunchOptions): Promise<Browser> {
  // Chromium refuses to start its sandbox as root.
  const asRoot = name === "chrome" && process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  return launch({
    ...options,
    ...(name === "chrome" && { pipe: true, enableExtensions: true }),
    browser: name,
    executablePath,
    args: [...asRoot, ...(options.args ?? [])],
  });
}

/** Starts a browser and loads a build into it. Gives the extension's id too. */
export async function launchWithExtension(
  name: BrowserName,
  executablePath: string,
  options: LaunchOptions,
  build = buildOf(name),
): Promise<{ browser: Browser; id: string }> {
  const browser = await launchBrowser(name, executablePath, options);
  try {
    return { browser, id: await browser.installExtension(build) };
  } catch (error) {
    await browser.close();
    throw error;
  }
}
