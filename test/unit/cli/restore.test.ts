import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import * as docx from "docx";
import ExcelJS from "exceljs";
import { strFromU8, unzipSync } from "fflate";
import mammoth from "mammoth";
import { afterAll, expect, test } from "vitest";
import { excel, pdf, powerPoint, word } from "../../files/samples";

const folder = mkdtempSync(join(tmpdir(), "chaperone-restore-"));
afterAll(() => rmSync(folder, { recursive: true }));

const read = (name: string) => readFileSync(join(folder, name));

function chaperone(args: string, files: Record<string, string | Buffer> = {}, input = "") {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return spawnSync(process.execPath, [resolve("dist/cli.js"), ...args.split(" ")], {
    input,
    cwd: folder,
    encoding: "utf8",
  });
}

const NAME = 'Zoë "Z" O\'Neil & Co';
const VALUES = JSON.stringify([
  { placeholder: "[PERSON_1]", value: NAME },
  { placeholder: "[VALUE_1]", value: "=1+1" },
]);
const restored = (name: string, content) =>
  chaperone(`restore ${name} --values v.json --out r-${name}`, { [name]: content, "v.json": VALUES });

test("the values are the owner's alone, a second redact goes on numbering, and restore gives the text back", () => {
  const redact = (text: string) => chaperone("redact --no-model --values kept.json", {}, text).stdout;
  expect(redact("ana@example.org, MRN 00482913")).toBe("[EMAIL_1], MRN [HEALTH_ID_1]");
  expect(redact("bo@example.org, ana@example.org, 00482913")).toBe("[EMAIL_2], [EMAIL_1], [HEALTH_ID_1]");
  expect(statSync(join(folder, "kept.json")).mode & 0o777).toBe(0o600);
  expect(chaperone("restore --values kept.json", {}, "To [EMAIL_2].")).toMatchObject({
    stdout: "To bo@example.org.",
    status: 0,
  });
});

test("a workbook goes round whole, with its formula", async () => {
  const book = await excel((sheet) => {
    sheet.addRows([
      ["email", "total"],
      ["ana@example.org", 4],
    ]);
    sheet.getCell("C2").value = { formula: 'SUMIF(A:A,"ana@example.org",B:B)' };
  });
  chaperone("redact a.xlsx --no-model --out b.xlsx --values book.json", { "a.xlsx": book });
  expect(chaperone("redact b.xlsx --no-model").stdout).not.toContain("ana@");
  expect(chaperone("restore b.xlsx --values book.json --out c.xlsx").status).toBe(0);
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(read("c.xlsx"))).worksheets;
  expect(sheet.getRow(2).values.slice(1)).toEqual([
    "ana@example.org",
    4,
    { formula: 'SUMIF(A:A,"ana@example.org",B:B)' },
  ]);
});

test("in a workbook, a value stays text in a cell and in a formula's string", async () => {
  restored("d.xlsx", await excel((sheet) => sheet.addRow(["[VALUE_1]", { formula: 'COUNTIF(A:A,"[PERSON_1]")' }])));
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(read("r-d.xlsx"))).worksheets;
  expect(sheet.getRow(1).values.slice(1)).toEqual([
    "=1+1",
    { formula: `COUNTIF(A:A,"${NAME.replaceAll('"', '""')}")` },
  ]);
});

test("a placeholder that is split over runs is restored, and one in a link or unknown is named and left", async () => {
  const link = new docx.ExternalHyperlink({
    link: "https://example.org/?a= [PERSON_1]",
    children: [new docx.TextRun(" here")],
  });
  const { status, stderr } = restored(
    "a.docx",
    await word("Dear [PER", new docx.TextRun({ text: "SON_1], [EMAIL_9]", bold: true }), link),
  );
  expect((await mammoth.extractRawText({ buffer: read("r-a.docx") })).value.trim()).toBe(
    `Dear ${NAME}, [EMAIL_9] here`,
  );
  expect(strFromU8(unzipSync(read("r-a.docx"))["word/_rels/document.xml.rels"])).not.toContain("Neil");
  expect([status, stderr]).toEqual([1, expect.stringContaining("[EMAIL_9] [PERSON_1]")]);
});

test("slides, JSON, and a CSV in a code page or in UTF-16", async () => {
  restored("a.pptx", await powerPoint("For [PERSON_1]"));
  expect(chaperone("redact r-a.pptx --no-model").stdout).toContain(`For ${NAME}`);
  restored("a.json", '{"to": "[PERSON_1]"}');
  expect(JSON.parse(String(read("r-a.json")))).toEqual({ to: NAME });
  for (const [mark, encoding] of [
    ["", "latin1"],
    ["\ufeff", "utf16le"],
  ] as const) {
    restored("a.csv", Buffer.from(`${mark}prénom;café crème\r\n[PERSON_1];[VALUE_1]\r\n`, encoding));
    expect(read("r-a.csv").toString(encoding)).toBe(
      `${mark}prénom;café crème\r\n"${NAME.replaceAll('"', '""')}";'=1+1\r\n`,
    );
  }
});

test.each([
  ["a.pdf", () => pdf("[PERSON_1]"), "text, CSV, JSON"],
  [
    "e.xlsx",
    () => excel((sheet) => sheet.addRow(["[PERSON_1]", { formula: 'WEBSERVICE("http://127.0.0.1/"&A1)' }])),
    "WEBSERVICE",
  ],
  ["e.csv", () => '[PERSON_1],"=HYPERLINK(""http://127.0.0.1/""&A1)"', "HYPERLINK"],
])("%s is refused, with the cause", async (name, file, cause) => {
  expect(restored(name, await file())).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  expect(() => read(`r-${name}`)).toThrow("ENOENT");
});

test("a file that holds no values is never written over or quoted", () => {
  const { status, stderr } = chaperone(
    "redact --no-model --values notes.txt",
    { "notes.txt": "my diary" },
    "ana@example.org",
  );
  expect([status, stderr, String(read("notes.txt"))]).toEqual([2, expect.not.stringContaining("diary"), "my diary"]);
  expect(chaperone("redact notes.txt --out same --values same").stderr).toContain("the same file");
});

test("a stray zero in an export does not stop it being read", () => {
  const rows = "ana@example.org,paid in full\n".repeat(3);
  expect(chaperone("redact --no-model z.csv", { "z.csv": `email,note\0\n${rows}` }).stdout).toContain("[EMAIL_1]");
});
