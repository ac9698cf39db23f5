// Reading and checking whole files, in Node.
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { PDFDocument } from "pdf-lib";
import { findBrowser, launchBrowser } from "../../scripts/browsers";
import { openFile } from "../../src/files/read";
import { createGuard } from "../../src/node";
import { nodePlatform as platform } from "../../src/node/platform";
import { tableOfPeople } from "./real-texts";
import { percentile, prose, shuffledProse, timed } from "./texts";

const ROUNDS = 3;

async function pdfOf(pages: number) {
  const document = await PDFDocument.create();
  const text = shuffledProse(2500 * pages).replace(/[^ -~]/g, " ");
  for (let page = 0; page < pages; page++) {
    const place = { x: 40, y: 800, size: 10, lineHeight: 14, maxWidth: 500 };
    document.addPage().drawText(text.slice(2500 * page, 2500 * (page + 1)), place);
  }
  return document.save();
}

/** A window with a side bar, and a column of text that fills its height. */
async function screenshot() {
  const args = ["--host-resolver-rules=MAP * 127.0.0.1"];
  const browser = await launchBrowser("chrome", (await findBrowser("chrome"))!, { args });
  const page = await browser.newPage();
  await page.setViewport({ width: 1920, height: 1080 });
  await page.evaluate((text) => {
    document.body.innerHTML = "<nav style='width: 300px'></nav><main style='width: 800px; margin: 0 auto'></main>";
    document.body.style.cssText = "display: flex; font: 16px/1.6 sans-serif; white-space: pre-line";
    document.querySelector("nav")!.textContent = "Home\nGuides\nReference\nChanges\nDownloads\nAbout";
    document.querySelector("main")!.textContent = text.replaceAll("\n", "\n\n");
  }, prose(5000));
  const png = await page.screenshot();
  await browser.close();
  return png;
}

/** Twelve megapixels of soft patches. */
async function photo() {
  const small = createCanvas(40, 30);
  const context = small.getContext("2d");
  for (let at = 0; at < 1200; at++) {
    context.fillStyle = `hsl(${90 + ((at * at) % 97)} 40% ${30 + ((at * 31) % 41)}%)`;
    context.fillRect(at % 40, Math.floor(at / 40), 1, 1);
  }
  const large = createCanvas(4000, 3000);
  large.getContext("2d").drawImage(await loadImage(await small.encode("png")), 0, 0, 4000, 3000);
  return large.encode("jpeg", 90);
}

async function median(bytes: Uint8Array) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const guard = await createGuard();
    await guard.scan({ text: prose(6000, 100_000), origin: "file" });
    const check = async () => {
      const { text, unseen, pictured } = (await openFile(bytes, { platform })).extract;
      await guard.scan({ text, unseen, pictured, origin: "file" });
    };
    times.push(await timed(check));
  }
  return Math.round(percentile(times, 0.5));
}

const rows: Record<string, number> = {};
for (const [name, bytes] of Object.entries({
  "A table of 500 people": Buffer.from(tableOfPeople(500)),
  "A table of 5,000 people": Buffer.from(tableOfPeople(5000)),
  "A PDF of 10 pages": await pdfOf(10),
  "A PDF of 100 pages": await pdfOf(100),
  "A 1920×1080 screenshot": await screenshot(),
  "A 12-megapixel picture with no text": await photo(),
})) {
  rows[name] = await median(bytes);
}
console.log("Milliseconds");
console.table(rows);
