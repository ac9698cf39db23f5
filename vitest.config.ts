import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** The site pages take several times as long as any other file, and would otherwise run last and alone. */
class SitesFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSites = ({ moduleId }: TestSpecification): number => Number(moduleId.endsWith("/sites.test.ts"));
    return (await super.sort(files)).sort((a, b) => isSites(b) - isSites(a));
  }
}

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
    sequence: { sequencer: SitesFirst },
    projects: [
      { test: { name: "unit", include: ["test/unit/**/*.test.ts"], testTimeout: 60_000, hookTimeout: 60_000 } },
      ...["chrome", "firefox"].flatMap((browser) => [inBrowser(browser, "browser"), inBrowser(browser, "apps")]),
    ],
  },
});
