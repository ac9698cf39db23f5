// Measures the reading of pictures. It needs Chromium, Tesseract, and the fonts that screens.ts names.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { findBrowser, launchBrowser } from "../../scripts/browsers";
import { hidingEdits } from "../../src/engine/hiding";
import { redactedCopy } from "../../src/files/copy";
import { openFile } from "../../src/files/read";
import { createGuard } from "../../src/node";
import { nodePlatform as platform } from "../../src/node/platform";
import { grouped, isReadable, tesseract, wordsFound } from "./judge";
import { screens, type Screen } from "./screens";

const FOLDER = ".cache/pictures";
const { values: options } = parseArgs({
  options: {
    data: { type: "string" },
    seed: { type: "string", default: "2026" },
    screens: { type: "string", default: "60" },
    clean: { type: "string", default: "100" },
  },
});
const guard = await createGuard();
const share = (part: number, whole: number) => `${((100 * part) / whole).toFixed(1)}% of ${whole}`;

async function rendered(all: Screen[]) {
  const args = ["--host-resolver-rules=MAP * 127.0.0.1"];
  const browser = await launchBrowser("chrome", (await findBrowser("chrome"))!, { args });
  const page = await browser.newPage();
  const shots = [];
  for (const screen of all) {
    await page.setViewport({ width: screen.width, height: screen.height, deviceScaleFactor: screen.scale });
    await page.setContent(screen.html);
    shots.push({ ...screen, png: await page.screenshot() });
  }
  await browser.close();
  return shots;
}

async function scanned(bytes: Uint8Array) {
  const { extract } = await openFile(bytes, { platform });
  const { text, unseen, pictured } = extract;
  return { ...extract, ...(await guard.scan({ text, unseen, pictured, origin: "file" })) };
}

async function measureValues() {
  const results = [];
  for (const [at, shot] of (await rendered(screens(Number(options.screens), Number(options.seed), true))).entries()) {
    const { text, findings, transcripts } = await scanned(shot.png);
    const { bytes } = await redactedCopy(shot.png, hidingEdits(text, findings), { platform, transcripts });
    writeFileSync(join(FOLDER, `${at}.png`), shot.png);
    writeFileSync(join(FOLDER, `${at}-copy.png`), bytes);
    const before = await tesseract(shot.png, 2 / shot.scale);
    const after = await tesseract(bytes, 2 / shot.scale);
    for (const value of shot.values) {
      results.push({ ...value, was: isReadable(value.text, before), is: isReadable(value.text, after) });
      if (results.at(-1)!.is) console.error(`Screen ${at} (${shot.kind}) still shows ${value.text}`);
    }
  }
  // A value that Tesseract cannot read in the original would pass whatever the copy shows.
  const judged = results.filter(({ was, is }) => was || is);
  console.log(`Values that the judge can read in the original: ${share(judged.length, results.length)}`);
  for (const [kind, group] of [["all", judged] as const, ...grouped(judged, ({ kind }) => kind)]) {
    console.log(`Unreadable in the copy, ${kind}: ${share(group.filter(({ is }) => !is).length, group.length)}`);
  }
}

async function measureClean() {
  const shots = await rendered(screens(Number(options.clean), Number(options.seed) + 1, false));
  let asks = 0;
  let notices = 0;
  for (const [at, { png }] of shots.entries()) {
    const { text, findings, gaps } = await scanned(png);
    const asked = findings.filter(({ action }) => action !== "log");
    for (const { rule, score, start, end } of asked)
      console.error(`Clean screen ${at}: ${rule} ${score.toFixed(2)} ${text.slice(start, end)}`);
    asks += Number(asked.length > 0);
    notices += Number(gaps.length > 0);
  }
  console.log(`Clean screenshots that ask: ${share(asks, shots.length)}; with a notice: ${notices}`);
}

async function measureWords(data: string) {
  const sources = JSON.parse(readFileSync(join(data, "SOURCES.json"), "utf8")) as Record<string, string>[];
  for (const [kind, group] of grouped(sources, ({ format }) => format!.split(";")[0]!)) {
    const total = { found: 0, of: 0 };
    for (const { repo, path, truth } of group) {
      const folder = join(data, repo!.replace("/", "+"));
      const { text } = (await openFile(readFileSync(join(folder, path!)), { platform })).extract;
      const { found, of } = wordsFound(readFileSync(join(folder, truth!), "utf8"), text);
      total.found += found;
      total.of += of;
    }
    console.log(`${kind} (${group.length}): ${share(total.found, total.of)} words`);
  }
}

mkdirSync(FOLDER, { recursive: true });
if (Number(options.screens)) await measureValues();
if (Number(options.clean)) await measureClean();
if (options.data) await measureWords(options.data);
