import { ExternalHyperlink, TextRun } from "docx";
import ExcelJS from "exceljs";
import { unzipSync } from "fflate";
import iconv from "iconv-lite";
import mammoth from "mammoth";
import { describe, expect, test } from "vitest";
import { writerFor } from "../../../src/files/office/writers";
import { unescapeXml } from "../../../src/files/office/xml";
import * as sample from "../../files/samples";
import { checked } from "./checked";

async function redactedPackage(file: Buffer) {
  const before = Buffer.from(file);
  const { bytes, savedAs } = await (await checked(file)).copy();
  const markup = Buffer.concat(Object.values(unzipSync(bytes))).toString();
  expect(savedAs).toBeUndefined();
  expect(markup).not.toMatch(/@example|X4821937|4111111|78051120/);
  expect(file.equals(before)).toBe(true);
  return { bytes, markup };
}

test("a DOCX opens in another parser, with its formatting, and with no value left in the package", async () => {
  const { bytes } = await redactedPackage(await sample.wordWithEverything());
  const { value } = await mammoth.convertToHtml({ buffer: bytes });
  expect(value).toContain("<p>Write &lt;to&gt; &amp; [EMAIL_1] today.</p><p>Kept words.</p>");
  expect(value).toMatch(/<td><p>\[PASSPORT_1\]<\/p><\/td>/);
});

test("so does an XLSX, whose other cells keep their types", async () => {
  const { bytes } = await redactedPackage(await sample.excelWithEverything());
  const sheet = (await new ExcelJS.Workbook().xlsx.load(bytes as never)).getWorksheet("People")!;
  const row = (number: number) => (sheet.getRow(number).values as unknown[]).slice(1).filter(Boolean);
  expect(row(4)).toEqual([1, "[PASSPORT_1]", "[CARD_1]", expect.anything(), "[SSN_1]", "[EMAIL_1]"]);
  expect(row(5)).toEqual([2, 12.5, "[EMAIL_1]"]);
});

test("a PPTX keeps its slides and notes", async () => {
  const { markup } = await redactedPackage(await sample.powerPoint("To slide@example.org", {}, "notes@example.org"));
  expect(markup).toMatch(/<a:t>To \[EMAIL_1\]<\/a:t>/);
  expect(markup).toMatch(/<a:t>\[EMAIL_2\]<\/a:t>/);
});

test("an embedded workbook is redacted too, and the thumbnail is dropped", async () => {
  const members = unzipSync(await sample.word("See the chart."));
  const file = sample.zip({
    ...members,
    "word/embeddings/a.xlsx": await sample.excelWithEverything(),
    "docProps/thumbnail.jpeg": sample.PNG,
  });
  const copy = unzipSync((await (await checked(file)).copy()).bytes);
  expect(copy).not.toHaveProperty(["docProps/thumbnail.jpeg"]);
  expect(await checked(copy["word/embeddings/a.xlsx"]!)).toMatchObject({ format: "xlsx", findings: [] });
});

test("a person's name goes from a link and from a stored path too", async () => {
  const link = (target: string) => new ExternalHyperlink({ link: target, children: [new TextRun("here")] });
  const file = await sample.word(
    "Full name: Ingrid Vasquez. See ",
    link("https://example.org/people/ingrid-vasquez"),
    link("file:///C:/Users/ingrid.vasquez/cv.docx"),
  );
  expect((await redactedPackage(file)).markup).not.toMatch(/ingrid|vasquez/i);
});

test("a mail's copy has none of its display names", async () => {
  const mail = [
    "From: Ingrid Vasquez <iv@example.org>",
    'To: "Brandt, Lukas" <lb@example.org>, =?utf-8?Q?Ren=C3=A9e_Okafor?= <ro@example.org>',
    "Cc: tavi <t@example.org>",
    "Subject: Lunch",
    "MIME-Version: 1.0",
    "",
    "At noon.",
  ].join("\r\n");
  const { bytes, savedAs } = await (await checked(mail)).copy();
  const { text, format } = await checked(bytes);
  expect([savedAs, format]).toEqual([undefined, "eml"]);
  expect(text).not.toMatch(/Ingrid|Vasquez|Brandt|Lukas|Renée|Okafor|tavi/);
});

test("where a value would stay in a part that cannot be rewritten, the copy is text", async () => {
  const members = unzipSync(await sample.word("ana@example.org"));
  const file = sample.zip({ ...members, "word/macros.bin": Buffer.from("\0\0\0\x01ana@example.org", "utf16le") });
  const { bytes, savedAs } = await (await checked(file)).copy();
  expect([savedAs, bytes.toString().split("\n")[0]]).toEqual(["txt", "[EMAIL_1]"]);
});

test.each<[string, Buffer | string, Buffer | string]>([
  ["JSON stays JSON", '{"card": 4111111111111111, "to": "ana@example.org"}', '{"card": "[CARD_1]", "to": "[EMAIL_1]"}'],
  ["CSV keeps its cells", 'a;b\r\n"x;ana@example.org";1\r\n', 'a;b\r\n"x;[EMAIL_1]";1\r\n'],
  [
    "HTML keeps its tags",
    '<p>ana@<b>example.org</b> <a href="mailto:bo@example.org">',
    '<p>[EMAIL_1]<b></b> <a href="mailto:[EMAIL_2]">',
  ],
  [
    "UTF-16 stays UTF-16",
    iconv.encode("\ufeffé ana@example.org", "utf-16be"),
    iconv.encode("\ufeffé [EMAIL_1]", "utf-16be"),
  ],
  [
    "a code page stays as it is, even if it is taken for another",
    iconv.encode("łączy ana@example.org", "windows-1250"),
    iconv.encode("łączy [EMAIL_1]", "windows-1250"),
  ],
  [
    "Shift-JIS becomes marked UTF-8",
    iconv.encode("これは私の連絡先です ana@example.org", "shift_jis"),
    "\ufeffこれは私の連絡先です [EMAIL_1]",
  ],
])("%s", async (_, file, expected) => {
  expect(await (await checked(file)).copy()).toEqual({ bytes: Buffer.from(expected) });
});

test("a ZIP comes back as a ZIP, in which only what must change does", async () => {
  const clean = await sample.word("Nothing here.");
  const file = sample.zip({
    "clean.docx": clean,
    "staff/list.xlsx": await sample.excelWithEverything(),
    "staff/to ana@example.org today.txt": "Ask bo@example.org",
    "old.rtf": sample.rtf("Ask bo@example.org"),
  });
  const { bytes, savedAs } = await (await checked(file)).copy();
  const copy = unzipSync(bytes);
  expect(savedAs).toBeUndefined();
  expect(Object.keys(copy)).toEqual([
    "clean.docx",
    "staff/list.xlsx",
    expect.stringMatching(/^staff\/to \[EMAIL_\d\]/),
    "old.rtf.txt",
  ]);
  expect(Buffer.from(copy["clean.docx"])).toEqual(clean);
  expect(Buffer.from(copy["old.rtf.txt"]).toString()).toMatch(/^Ask \[EMAIL_\d\]/);
  expect(await checked(bytes)).toMatchObject({ format: "zip", findings: [] });
});

test("a link loses only its value, and an ordinary one stays", async () => {
  const link = (target: string) => new ExternalHyperlink({ link: target, children: [new TextRun("here")] });
  const targets = [
    "https://example.org/help/page/sales/",
    "https://example.org/cv/ingrid-vasquez/",
    "https://github.com/vasquez",
    "https://example.org/cv/ivasquez",
  ];
  const file = await sample.word("Full name: Ingrid Vasquez\nFull name: Ben Sales\n", ...targets.map(link));
  const { markup } = await redactedPackage(file);
  expect(markup).toContain(targets[0]);
  expect(markup).not.toContain("vasquez");
  expect(markup).toMatch(/"https:\/\/example\.org\/cv\/[A-Z]+_\d\/"/);
});

describe("in a workbook", () => {
  const orders = () =>
    sample.excel((sheet) => {
      sheet.addRows([
        ["Full name", "Checked by", "Product", "Total"],
        ["Tamsin Okoro", "Tamsin Okoro", "Armchair", 10],
        ["Halvard Brekke", "Tamsin Okoro", "Lamp", 11.5],
      ]);
      sheet.getCell("D5").value = { formula: 'SUMIF(A:A,"Tamsin Okoro",D:D)+SUMIF(C:C,"Lamp",D:D)', result: 21.5 };
    });
  const sheetOf = async (columns = {}) => {
    const { bytes, savedAs } = await (await checked(await orders())).copy(columns);
    expect(savedAs).toBeUndefined();
    return (await new ExcelJS.Workbook().xlsx.load(bytes as never)).getWorksheet("People")!;
  };
  const rowOf = (sheet, number: number) => sheet.getRow(number).values.slice(1);

  test("a formula names a value as its cells do", async () => {
    const sheet = await sheetOf();
    expect(rowOf(sheet, 2)).toEqual(["[PERSON_1]", "[PERSON_1]", "Armchair", 10]);
    expect(sheet.getCell("D5").formula).toBe('SUMIF(A:A,"[PERSON_1]",D:D)+SUMIF(C:C,"Lamp",D:D)');
  });

  test("a column is hidden or kept whole, though its texts are stored once", async () => {
    const sheet = await sheetOf({ hide: ["Product"], keep: ["Checked by"] });
    expect(rowOf(sheet, 2)).toEqual(["[PERSON_1]", "Tamsin Okoro", "[PRIVATE_1]", 10]);
    expect(rowOf(sheet, 3)).toEqual(["[PERSON_2]", "Tamsin Okoro", "[PRIVATE_2]", 11.5]);
    expect(sheet.getCell("D5").formula).toBe('SUMIF(A:A,"[PERSON_1]",D:D)+SUMIF(C:C,"[PRIVATE_2]",D:D)');
  });
});

test.each([
  ['COUNTIF(A:A,"*[PERSON_1]*")', 'COUNTIF(A:A,"*[PERSON_1]*")'],
  ["'[PERSON_1] 2024'!A1+[PERSON_2]!B2", "'PERSON_1 2024'!A1+PERSON_2!B2"],
  [
    "SUM(Hours[[PERSON_1]],Hours[@[PERSON_2]],Hours[Total])",
    "SUM(Hours['[PERSON_1']],Hours[@'[PERSON_2']],Hours[Total])",
  ],
])("the formula %s is written as %s", (formula, written) => {
  expect(unescapeXml(writerFor({ name: "f" } as never)(formula))).toBe(written);
});
