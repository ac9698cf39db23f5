import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

const inBrowser = (browser: string, folder: "browser" | "apps"): TestProjectInlineConfiguration => ({
  test: {
    name: folder === "apps" ? `apps-${browser}` : browser,
    include: [`test/${folder}/*.test.ts`],
    env: { CHAPERONE_BROWSER: browser },
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000, interval: 50 } },
  },
});

export default defineConfig({
  test: {
    // Browser tests mostly wait, and each file has a headless browser, with its own focus and clipboard.
    maxWorkers: 3,
    projects: [
      { test: { name: "unit", include: ["test/unit/**/*.test.ts"], testTimeout: 60_000, hookTimeout: 60_000 } },
      ...["chrome", "firefox"].flatMap((browser) => [inBrowser(browser, "browser"), inBrowser(browser, "apps")]),
    ],
  },
});
