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

const inBrowser = (browser: string, folder: string): TestProjectInlineConfiguration => ({
  test: {
    name: folder === "browser" ? browser : `${folder}-${browser}`,
    include: [`test/${folder}/*.test.ts`],
    env: { CHAPERONE_BROWSER: browser },
    isolate: false,
    testTimeout: 150_000,
    hookTimeout: 150_000,
    expect: { poll: { timeout: 40_000, interval: 100 } },
  },
});

export default defineConfig({
  test: {
    // Each worker has a headless browser, with its own focus and clipboard, which keeps a core busy.
    maxWorkers: Math.min(4, availableParallelism()),
    sequence: { sequencer: SitesFirst },
    projects: [
      { test: { name: "unit", include: ["test/unit/**/*.test.ts"], testTimeout: 60_000, hookTimeout: 60_000 } },
      ...["chrome", "firefox"].flatMap((browser) =>
        ["browser", "apps", "bench"].map((folder) => inBrowser(browser, folder)),
      ),
    ],
  },
});
