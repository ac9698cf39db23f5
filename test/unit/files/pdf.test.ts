import { inflateSync } from "node:zlib";
import { degrees, PDFDocument, PDFRawStream, type PDFPage } from "pdf-lib";
import { expect, test } from "vitest";
import { shot } from "../../files/pictures";
import * as sample from "../../files/samples";
import { checked } from "./checked";

async function onePage(draw: (page: PDFPage, document: PDFDocument) => unknown) {
  const document = await PDFDocument.create();
  const page = document.addPage([600, 800]);
  page.setFontSize(12);
  await draw(page, document);
  return Buffer.from(await document.save());
}

/** What another library finds in the file: its pages, its pictures, and every string and stream as text. */
async function inside(bytes: Uint8Array) {
  const document = await PDFDocument.load(bytes, { updateMetadata: false });
  const objects = document.context.enumerateIndirectObjects().map(([, object]) => object);
  const streams = objects.filter((object) => object instanceof PDFRawStream);
  const pictures = streams.filter(({ dict }) => /Subtype \/Image/.test(String(dict)));
  const unpacked = streams
    .filter((stream) => !pictures.includes(stream))
    .map(({ dict, contents }) => (/Flate/.test(String(dict)) ? inflateSync(contents) : Buffer.from(contents)));
  const raw = [...objects.filter((object) => !(object instanceof PDFRawStream)), ...unpacked].join("\n");
  const text = raw.replace(/<([\da-f]+)>/gi, (_, hex) => Buffer.from(hex, "hex").toString("latin1")).replace(/\0/g, "");
  // PDFium keeps sizes in single precision.
  const sizes = document
    .getPages()
    .map((page) => ({ width: +page.getWidth().toFixed(2), height: +page.getHeight().toFixed(2) }));
  return { sizes, pictures, text };
}

test("the copy keeps its pages as text, and loses the values of pages, fields, comments and attachments", async () => {
  const original = await sample.pdfWithEverything();
  const { bytes, savedAs } = await (await checked(original)).copy();
  const before = await inside(original);
  const after = await inside(bytes);
  expect(before.text).toMatch(/page@example\.org/);
  expect(after.text).not.toMatch(/example|X4821937/);
  expect([savedAs, after.sizes, after.pictures.length]).toEqual([undefined, before.sizes, 0]);
  expect((await checked(bytes)).text).toMatch(/The claim form follows\.\nWrite to\s\[EMAIL_1\]\n.*\[PASSPORT_1\]/);
});

test.each([0, 90, 180, 270])("a page that is turned by %i° is read by rows, and redacted in place", async (turn) => {
  const original = await onePage((page) => {
    page.setRotation(degrees(turn));
    const rows = [
      ["Date", "Payee", "Amount"],
      ["03/14", "kim@example.org", "28.40"],
    ];
    // Upright once the page is turned, and drawn from the last cell to the first.
    const cos = Math.cos((turn * Math.PI) / 180);
    const sin = Math.sin((turn * Math.PI) / 180);
    for (const [row, cells] of rows.entries()) {
      for (const [column, cell] of [...cells.entries()].reverse()) {
        const x = 130 * (column - 1.5);
        const y = -15 * row;
        page.drawText(cell, { x: 300 + x * cos - y * sin, y: 400 + x * sin + y * cos, rotate: degrees(turn) });
      }
    }
  });
  const read = await checked(original);
  expect(read.text.trim()).toBe("Date\tPayee\tAmount\n03/14\tkim@example.org\t28.40");
  const { bytes } = await read.copy();
  expect((await inside(bytes)).pictures.length).toBe(0);
  expect((await checked(bytes)).text.trim()).toBe("Date\tPayee\tAmount\n03/14\t[EMAIL_1]\t28.40");
});

test("columns of prose are read one after the other, and doubled letters once", async () => {
  const column = (side: string) => [1, 2, 3, 4].map((line) => `This is line ${line} of the ${side} column`);
  const original = await onePage((page) => {
    for (const x of [50, 50.4]) page.drawText("Bold title", { x, y: 740 });
    page.drawText(column("right").join("\n"), { x: 320, y: 700, lineHeight: 14 });
    page.drawText(column("left").join("\n"), { x: 50, y: 700, lineHeight: 14 });
  });
  expect((await checked(original)).text.trim().split("\n")).toEqual([
    "Bold title",
    ...column("left"),
    ...column("right"),
  ]);
});

test("a scan is read, and its copy has the value in neither its pixels nor its text", async () => {
  const scan = await shot(["Le café est fermé.", "Write to dana@example.org about it."], { turn: 4 });
  const original = await onePage(async (page, document) =>
    page.drawImage(await document.embedPng(scan), { y: 100, width: 600, height: 600 }),
  );
  const read = await checked(original);
  expect(read.found).toEqual({ "dana@example.org": "page 1" });
  const { bytes, savedAs } = await read.copy();
  const { pictures, sizes } = await inside(bytes);
  expect([savedAs, sizes, pictures.length]).toEqual([undefined, [{ width: 600, height: 800 }], 1]);
  const inPixels = (await checked(pictures[0]!.contents)).text;
  expect(inPixels).toContain("Write to");
  expect(inPixels).not.toMatch(/dana|example/);
  expect((await checked(bytes)).text).toMatch(/^Le café est fermé\.\nWrite to \[EMAIL_1\] about it\./);
});
