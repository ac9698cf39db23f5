// The most memory that the command line takes to make a copy of a large file.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createCanvas } from "@napi-rs/canvas";
import { excel } from "../files/samples";
import { tableOfPeople } from "./real-texts";

const REPORT = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";

function blank(width: number, height: number) {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext("2d");
  context.fillStyle = "#fff";
  context.fillRect(0, 0, width, height);
  return canvas.encode("png");
}

const people = tableOfPeople(50_000).trim().split("\n");
const files = {
  "A workbook of 50,000 people": await excel((sheet) => sheet.addRows(people.map((row) => row.split(",")))),
  "A blank PNG of 51 megapixels": await blank(8500, 6000),
};

const folder = mkdtempSync(join(tmpdir(), "chaperone-bench-"));
for (const [name, bytes] of Object.entries(files)) {
  writeFileSync(join(folder, "file"), bytes);
  const started = performance.now();
  const command = ["--import", REPORT, "dist/cli.js", "redact", join(folder, "file"), "--out", join(folder, "copy")];
  // Through a shell, since a process inherits the peak of the one that starts it.
  const { stdout, stderr } = spawnSync("sh", ["-c", '"$@"; :', "sh", process.execPath, ...command], {
    encoding: "utf8",
  });
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  console.log(`${name}: ${Math.round(Number(stdout.trim().split("\n").at(-1)) / 1000)} MB, ${seconds} s`, stderr);
}
rmSync(folder, { recursive: true });
