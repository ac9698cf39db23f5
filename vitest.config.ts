import { availableParallelism } from "node:os";
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** One browser's files follow each other, so that they can share it. The site pages take longest, and go first. */
class SitesFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSites = ({ moduleId }: TestSpecification): number => Number(moduleId.endsWith("/sites.test.ts"));
    return (await super.sort(files)).sort(
      (a, b) => b.project.name.localeCompare(a.project.name) || isSites(b) - isSites(a),
    );
  }
}

/** Files whose subject is the same in both browsers, by the one that runs them. `npm run test:full` runs all in both. */
const SHARED_OUT = {
  chrome: ["appearance", "model", "reply-checks", "restart", "review-page", "sending", "structure", "tools"],
  firefox: ["mishaps", "placeholders", "popup", "replies", "reply-editors", "review", "settings-page", "vault"],
};

const inBrowser = (browser: string, folder: string, isFull: boolean): TestProjectInlineConfiguration => ({
  test: {
    name: folder === "browser" ? browser : `${folder}-${browser}`,
    include: [`test/${folder}/*.test.ts`],
    exclude: isFull ? [] : SHARED_OUT[browser === "chrome" ? "firefox" : "chrome"].map((name) => `**/${name}.test.ts`),
    env: { CHAPERONE_BROWSER: browser, CHAPERONE_FULL: isFull ? "1" : "" },
    isolate: false,
    testTimeout: 150_000,
    hookTimeout: 150_000,
    expect: { poll: { timeout: 40_000, interval: 100 } },
  },
});

export default defineConfig(({ mode }) => ({
  test: {
    // Each worker has a headless browser, with its own focus and clipboard, which keeps a core busy.
    maxWorkers: Math.min(4, availableParallelism()),
    sequence: { sequencer: SitesFirst },
    projects: [
      {
        test: {
          name: "unit",
          isolate: false,
          include: ["test/unit/**/*.test.ts"],
          testTimeout: 60_000,
          hookTimeout: 60_000,
        },
      },
      { test: { name: "programs", include: ["test/programs/*.test.ts"], testTimeout: 120_000 } },
      ...["chrome", "firefox"].flatMap((browser) =>
        ["browser", "apps", "pages", "bench"].map((folder) => inBrowser(browser, folder, mode === "full")),
      ),
    ],
  },
}));
