// Reading and checking whole files, in Node. Files named on the command line are timed after the built-in ones.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { PDFDocument } from "pdf-lib";
import { openFile } from "../../src/files/read";
import { createGuard } from "../../src/node";
import { nodePlatform as platform } from "../../src/node/platform";
import { photo, screenshot } from "./pictures";
import { tableOfPeople } from "./real-texts";
import { percentile, prose, shuffledProse, timed } from "./texts";

const ROUNDS = 3;

async function pdfOf(pages: number, first = 0) {
  const document = await PDFDocument.create();
  const text = shuffledProse(2500 * (first + pages)).replace(/[^ -~]/g, " ");
  for (let page = first; page < first + pages; page++) {
    const place = { x: 40, y: 800, size: 10, lineHeight: 14, maxWidth: 500 };
    document.addPage().drawText(text.slice(2500 * page, 2500 * (page + 1)), place);
  }
  return document.save();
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

// Each tenth of the long PDF is timed alone, since one of them may be easier than the rest.
let tenths = 0;
for (let first = 0; first < 100; first += 10) tenths += await median(await pdfOf(10, first));
const rows: Record<string, number> = { "A PDF of 10 pages": Math.round(tenths / 10) };
for (const [name, bytes] of Object.entries({
  "A PDF of 100 pages": await pdfOf(100),
  "A table of 500 people": Buffer.from(tableOfPeople(500)),
  "A table of 5,000 people": Buffer.from(tableOfPeople(5000)),
  "The same under a heading that no rule knows": Buffer.from(tableOfPeople(5000).replace("name,", "Who,")),
  "A 1920×1080 screenshot": await screenshot(),
  "A 12-megapixel picture with no text": await photo(),
  ...Object.fromEntries(process.argv.slice(2).map((path) => [basename(path), readFileSync(path)])),
})) {
  rows[name] = await median(bytes);
}
console.log("Milliseconds");
console.table(rows);
