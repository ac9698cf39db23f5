import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

const inBrowser = (name: string): TestProjectInlineConfiguration => ({
  test: {
    name,
    include: ["test/browser/*.test.ts"],
    env: { CHAPERONE_BROWSER: name },
    testTimeout: 90_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000, interval: 50 } },
    // One browser at a time: keyboard focus and the clipboard belong to whichever window is in front.
    fileParallelism: false,
  },
});

export default defineConfig({
  test: {
    projects: [
      { test: { name: "unit", include: ["test/unit/**/*.test.ts"], testTimeout: 60_000, hookTimeout: 60_000 } },
      inBrowser("chrome"),
      inBrowser("firefox"),
    ],
  },
});
