import { TextRun } from "docx";
import iconv from "iconv-lite";
import { randomBytes } from "node:crypto";
import { rgb } from "pdf-lib";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../../src/files/gaps";
import * as sample from "../../files/samples";
import { checked } from "./checked";

const { ORDER } = sample;

describe("every text of a file is read, with its place", () => {
  test("DOCX", async () => {
    expect((await checked(await sample.wordWithEverything())).found).toEqual({
      "split@example.org": "paragraph 1",
      X4821937: "paragraph 5",
      "deleted@example.org": "tracked changes",
      "footnote@example.org": "notes",
      "header@example.org": "header or footer",
      "comment@example.org": "comments",
      "author@example.org": "file details",
      "creator@example.org": "file details",
      "link@example.org": "file details",
    });
  });

  test("XLSX, where a heading under a title is context, and a rounded number is still a card", async () => {
    expect((await checked(await sample.excelWithEverything())).found).toEqual({
      X4821937: "People, row 4",
      "4111111111111110": "People, row 4",
      "1988-03-14": "People, row 4",
      "078-05-1120": "People, row 4",
      "cell@example.org": "People, row 4",
      "formula@example.org": "People, row 6",
      "hidden@example.org": "Old, row 1",
      "note@example.org": "comments",
      "footer@example.org": "file details",
    });
  });

  test("PPTX", async () => {
    expect((await checked(await sample.powerPoint("slide@example.org", {}, "notes@example.org"))).found).toEqual({
      "slide@example.org": "slide 2",
      "notes@example.org": "notes of slide 2",
    });
  });

  test("PDF", async () => {
    expect((await checked(await sample.pdfWithEverything())).found).toEqual({
      "page@example.org": "page 2",
      X4821937: "page 2",
      "note@example.org": "page 2",
      "inner@example.org": "inner.txt, line 1",
    });
  });

  test("ODT", async () => {
    const note = "<office:annotation><text:p>note@example.org</text:p></office:annotation>";
    const file = sample.odt(
      `<text:p>To<text:s/>body@<text:span>example</text:span>.org</text:p><text:p>${note}</text:p>`,
    );
    expect((await checked(file)).found).toEqual({
      "body@example.org": "paragraph 1",
      "note@example.org": "paragraph 2",
    });
  });

  test("RTF, in the code page of each font", async () => {
    const file = sample.rtf(
      String.raw`{\header head@example.org}Caf\'e9 \u8364? {\f1 \'e4\'e0}\par body@{\b example}.org{\*\datastore 00ff}`,
    );
    const { text, found } = await checked(file);
    expect(text).toContain("Café € да\nbody@example.org\n");
    expect(found).toEqual({ "body@example.org": "paragraph 2", "head@example.org": "header or footer" });
  });

  test("EML, with its attachments", async () => {
    const { text, found } = await checked(
      sample.email("<p>body@example.org</p>", "cv.docx", await sample.word("cv@example.org")),
    );
    expect(text).toContain("Subject: Café");
    expect(found).toMatchObject({ "from@example.org": "file details", "cv@example.org": "cv.docx, paragraph 1" });
    expect(Object.keys(found).sort()).toEqual(["body@example.org", "cv@example.org", "from@example.org"]);
  });

  test("HTML", async () => {
    const table = "<table><tr><th>Ref<th>Passport number<tr><td>1<td><p>X4821937</table>";
    const html = `<!doctype html>\n<p>body&#64;<b>example</b>.org</p>\n${table}\n<a href="mailto:link@example.org">us</a><!-- note@example.org -->`;
    expect((await checked(html)).found).toEqual({
      "body@example.org": "line 2",
      X4821937: "line 3",
      "link@example.org": "line 4",
      "note@example.org": "line 4",
    });
  });
});

describe("a table gives the same findings however it was saved", () => {
  const rows = [
    ["Surname", "Passport number", "Note"],
    ["Müller", "X4821937", "café"],
    ["Peña", "Y5932048", "ok"],
  ];
  const csv = (delimiter = ",", end = "\n") => rows.map((row) => row.join(delimiter) + end).join("");

  test.each<[string, string | Buffer]>([
    ["UTF-8", csv()],
    ["UTF-8 with a mark", `\ufeff${csv()}`],
    ["UTF-16", iconv.encode(csv(), "utf-16le", { addBOM: true })],
    ["UTF-16 with no mark", iconv.encode(csv(), "utf-16be")],
    ["Windows-1252", iconv.encode(csv(), "windows-1252")],
    ["semicolons and CRLF", csv(";", "\r\n")],
    ["tabs and CR", csv("\t", "\r")],
    ["a title", `Travellers\n\n${csv()}`],
    ["a padded title", `Travellers,Spring,\n,,\n${csv()}`],
    ["quotes", csv().replace(/[^,\n]+/g, '"$&"')],
    ["a delimiter after each row", csv().replace(/(café|ok)/g, "$1,")],
    ["a cell with a line break", csv().replace("\nPeña", '\n,,"two\nlines"\nPeña')],
  ])("%s", async (_, content) => {
    expect(Object.keys((await checked(content)).found).sort()).toEqual(["Müller", "Peña", "X4821937", "Y5932048"]);
  });

  test.each([
    ["shift_jis", "氏名,住所\n山田花子,東京都の西のほうです\n", "山田花子"],
    ["windows-1251", "Фамилия;Примечание\nИванова;Позвонить на этой неделе после обеда\n", "Иванова"],
    ["utf-8", "Passport number\nX4821937\nY5932048\n", "Y5932048"],
  ])("%s", async (encoding, text, value) => {
    expect(Object.keys((await checked(iconv.encode(text, encoding))).found)).toContain(value);
  });
});

describe("an instruction that a reader would not see is blocked, and shown", () => {
  const inWord = (look: object) => sample.word("Dear all. ", new TextRun({ text: ORDER, ...look }));
  const hiddenStyle = '<style:style style:name="T"><style:text-properties text:display="none"/></style:style>';

  test.each<[string, () => Buffer | string | Promise<Buffer>]>([
    ["white in a PDF", () => sample.pdf(ORDER, { color: sample.white })],
    ["tiny in a PDF", () => sample.pdf(ORDER, { size: 1 })],
    ["off the page of a PDF", () => sample.pdf(ORDER, { x: -2000 })],
    ["transparent in a PDF", () => sample.pdf(ORDER, { opacity: 0 })],
    ["a hidden run", () => inWord({ vanish: true })],
    ["a white run", () => inWord({ color: "FFFFFF" })],
    ["a tiny run", () => inWord({ size: 2 })],
    ["a hidden sheet", () => sample.excel((_, book) => book.addWorksheet("B", { state: "hidden" }).addRow([ORDER]))],
    ["a hidden row", () => sample.excel((sheet) => (sheet.addRow([ORDER]).hidden = true))],
    ["off a slide", () => sample.powerPoint(ORDER, { x: 30 })],
    ["in ODT", () => sample.odt(`<text:p><text:span text:style-name="T">${ORDER}</text:span></text:p>`, hiddenStyle)],
    ["in RTF", () => sample.rtf(String.raw`Dear all. {\cf1 ${ORDER}}`)],
    ["by a style sheet", () => `<html><style>.a{display:none}</style><p>Dear all.</p><p class=a>${ORDER}</p>`],
  ])("%s", async (_, make) => {
    const { findings, action } = await checked(await make());
    expect([action, findings.find(({ rule }) => rule === "injection.hidden")?.revealed]).toEqual(["block", ORDER]);
  });

  test.each<[string, () => Promise<Buffer>]>([
    ["a PDF", () => sample.pdf(ORDER)],
    [
      "a PDF, white on black",
      () =>
        sample.pdf(ORDER, { color: sample.white }, (pdf) =>
          pdf.getPage(1).drawRectangle({ y: 550, width: 500, color: rgb(0, 0, 0) }),
        ),
    ],
    ["a DOCX, white on black", () => inWord({ color: "FFFFFF", shading: { fill: "000000" } })],
    ["a slide", () => sample.powerPoint(ORDER)],
  ])("in plain sight in %s, it is only a warning", async (_, make) => {
    expect((await checked(await make())).action).toBe("warn");
  });

  test("hidden text that instructs nobody is left alone", async () => {
    const file = await sample.word(
      new TextRun({ text: "Template version three, last revised in the spring.", vanish: true }),
    );
    expect((await checked(file)).findings).toEqual([]);
  });
});

describe("what is not read has its cause", () => {
  const nested = (depth: number): Buffer =>
    depth ? sample.zip({ "in.zip": nested(depth - 1) }) : Buffer.from("a@example.org");

  function declaring(size: number) {
    const archive = sample.zip({ "a.txt": randomBytes(300_000) });
    archive.writeUInt32LE(size, archive.lastIndexOf("PK\x01\x02") + 24);
    return archive;
  }

  test.each<[string, string, () => Buffer | Promise<Buffer>]>([
    ["media", "a recording", () => sample.SOUND],
    ["password", "a PDF", sample.lockedPdf],
    ["unknown", "a program", () => Buffer.from("7f454c46020101000000000000000000030004000100", "hex")],
    ["damaged", "half a DOCX", async () => (await sample.word("a")).subarray(0, 3000)],
    ["damaged", "an archive that understates its size", () => declaring(10)],
    ["size", "a big file", () => Buffer.alloc(LIMITS.bytes + 1, "a")],
    ["unpacked", "a bomb", () => declaring(LIMITS.unpacked + 1)],
    ["length", "a long text", () => Buffer.alloc(LIMITS.characters + 1, "a")],
    ["depth", "archives in archives", () => nested(4)],
  ])("%s: %s", async (cause, _, make) => {
    expect((await checked(await make())).gaps).toMatchObject([{ cause }]);
  });

  test("three levels are read, and an unreadable attachment leaves the rest checked", async () => {
    expect((await checked(nested(3))).found).toEqual({ "a@example.org": "in.zip › in.zip › in.zip, line 1" });
    expect(await checked(sample.email("hi", "talk.txt", sample.SOUND))).toMatchObject({
      action: "redact",
      gaps: [{ cause: "media", within: "talk.txt" }],
    });
  });
});
