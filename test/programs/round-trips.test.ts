// Files that other programs write, and copies that they must open. It needs LibreOffice, libtiff's, libheif's and Poppler's tools.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ImageRun } from "docx";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, expect, test } from "vitest";
import { pixelsOf, shot } from "../files/pictures";
import * as sample from "../files/samples";
import { checked } from "../unit/files/checked";

const CARD = "4111 1111 1111 1111";
const LINE = `Charge ${CARD} today`;
const cwd = mkdtempSync(join(tmpdir(), "chaperone-programs-"));
afterAll(() => rmSync(cwd, { recursive: true }));

const run = (program: string, ...args: string[]) => execFileSync(program, args, { cwd, stdio: "pipe" }).toString();
const put = (name: string, bytes: Uint8Array) => (writeFileSync(join(cwd, name), bytes), name);
const take = (name: string) => readFileSync(join(cwd, name));

function converted(bytes: Uint8Array, from: string, to: string) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(cwd, "profile"))}`;
  rmSync(join(cwd, "out"), { recursive: true, force: true });
  run("soffice", profile, "--headless", "--convert-to", to, "--outdir", "out", put(`a.${from}`, bytes));
  return take(`out/a.${to.split(":")[0]}`);
}

// With no stored results, LibreOffice has to work each formula out.
const orders = () =>
  sample.excel((sheet, book) => {
    sheet.addRows([
      ["Full name", "Email", "Ordered", "Total"],
      ["Tamsin Okoro", "tamsin@example.org", new Date("2026-03-02"), 10.25],
      ["Halvard Brekke", "halvard@example.org", new Date("2026-03-09"), 11],
      ["Tamsin Okoro", "tamsin@example.org", new Date("2026-04-01"), 13],
    ]);
    book.addWorksheet("Halvard Brekke").addRow([7]);
    const formulas = [
      'SUMIF(A2:A4,"Tamsin Okoro",D2:D4)',
      'COUNTIF(B2:B4,"tamsin@example.org")',
      'VLOOKUP("Halvard Brekke",A2:D4,4,FALSE)',
      "'Halvard Brekke'!A1*2",
      "C4-C2",
    ];
    sheet.addRow([]);
    sheet.addRow(formulas.map((formula) => ({ formula })));
  });

test.each(["xlsx", "ods"])("the copy of an %s gives the same figures", async (format) => {
  let file = await orders();
  if (format === "ods") {
    const members = unzipSync(converted(file, "xlsx", "ods"));
    const stored = /(table:formula="[^"]*")[^>]*><text:p>[^<]*<\/text:p>/g;
    file = sample.zip({
      mimetype: members.mimetype,
      ...members,
      "content.xml": strFromU8(members["content.xml"]).replace(stored, "$1>"),
    });
  }
  const { bytes, savedAs } = await (await checked(file)).copy();
  const [before, after] = [file, bytes].map((each) => converted(each, format, "csv").toString().trim().split("\n"));
  expect(savedAs).toBeUndefined();
  expect(before.at(-1)).toBe("23.25,2,11,14,30");
  expect(after.at(-1)).toBe(before.at(-1));
  expect(after[1]).toBe(before[1].replace("Tamsin Okoro,tamsin@example.org", "[PERSON_1],[EMAIL_1]"));
});

const withPicture = async () =>
  sample.word(
    "Write to ana@example.org",
    new ImageRun({ type: "png", data: await shot([LINE]), transformation: { width: 640, height: 60 } }),
  );

test.each([
  ["odt", "docx", withPicture],
  ["odp", "pptx", () => sample.powerPoint(`Write to ana@example.org. ${LINE}`)],
])("an %s comes back as itself", async (format, from, make) => {
  const read = await checked(converted(await make(), from, format));
  expect([read.gaps, Object.keys(read.found).sort()]).toEqual([[], [CARD, "ana@example.org"]]);
  const { bytes, savedAs } = await read.copy();
  const printed = converted(bytes, format, "pdf");
  expect([savedAs, run("pdftotext", put("a.pdf", printed), "-")]).toEqual([
    undefined,
    expect.stringContaining("[EMAIL_1]"),
  ]);
  expect((await checked(printed)).text).not.toMatch(/1111|ana@/);
});

test.each([
  ["doc", "docx", withPicture],
  ["rtf", "docx", withPicture],
  ["ppt", "pptx", () => sample.powerPoint(LINE, {}, "Write to ana@example.org")],
  [
    "xls",
    "xlsx",
    async () => {
      const buffer = (await shot([LINE])) as never;
      return sample.excel((sheet, book) => {
        sheet.addRow([{ formula: 'LEN("ana@example.org")' }]);
        sheet.addImage(book.addImage({ buffer, extension: "png" }), "A3:J6");
      });
    },
  ],
])("a %s from LibreOffice is read whole", async (format, from, make) => {
  const { gaps, found } = await checked(converted(await make(), from, format));
  expect([gaps, Object.keys(found).sort()]).toEqual([[], [CARD, "ana@example.org"]]);
});

async function tiff(name: string, line: string) {
  const { data, width, height } = await pixelsOf(await shot([line]));
  const pixels = Buffer.from(data.filter((_, at) => at % 4 < 3));
  run(
    "ppm2tiff",
    "-c",
    "none",
    put("a.ppm", Buffer.concat([Buffer.from(`P6 ${width} ${height} 255\n`), pixels])),
    name,
  );
  return name;
}

test.each([
  ["ZSTD", "tiffcp", "-c", "zstd:2"],
  ["ZSTD, in tiles", "tiffcp", "-c", "zstd", "-t", "-B"],
  ["YCbCr in JPEG", "tiffcp", "-c", "jpeg:95", "-r", "16"],
  ["LZW", "tiffcp", "-c", "lzw"],
])("a TIFF in %s is read", async (_, program, ...options) => {
  run(program, ...options, await tiff("a.tif", LINE), "b.tif");
  expect(await checked(take("b.tif"))).toMatchObject({ gaps: [], found: { [CARD]: "line 1" } });
});

test("a TIFF in CMYK is read", async () => {
  const { data, width, height } = await pixelsOf(await shot([LINE]));
  const inks = Uint8Array.from(data, (_, at) => (at % 4 === 3 ? 255 - data[at - 3] : 0));
  run(
    "raw2tiff",
    "-w",
    `${width}`,
    "-l",
    `${height}`,
    "-b",
    "4",
    "-p",
    "cmyk",
    "-c",
    "none",
    "-M",
    put("a.raw", inks),
    "b.tif",
  );
  expect(await checked(take("b.tif"))).toMatchObject({ gaps: [], found: { [CARD]: "line 1" } });
});

test("a TIFF in LZMA, for which there is no decoder, is held", async () => {
  run("tiffcp", "-c", "lzma", await tiff("a.tif", LINE), "b.tif");
  expect((await checked(take("b.tif"))).gaps).toMatchObject([{ cause: "image" }]);
});

test("every page of a TIFF is read, and its copy has them all", async () => {
  run("tiffcp", await tiff("1.tif", "The first page"), await tiff("2.tif", LINE), "b.tif");
  const read = await checked(take("b.tif"));
  expect(read.found).toEqual({ [CARD]: "page 2" });
  const { bytes, savedAs } = await read.copy();
  expect([savedAs, run("tiffinfo", "-D", put("c.tif", bytes)).match(/Image Width: 640/g)?.length]).toEqual([
    undefined,
    2,
  ]);
  expect((await checked(bytes)).text).toMatch(/^The first page\s+Charge\D+1\W+today\s*$/);
});

test("a HEIC is read, and its copy is a JPEG", async () => {
  run("heif-enc", "-q", "80", put("a.png", await shot([LINE, ""])), "-o", "a.heic");
  const read = await checked(take("a.heic"));
  expect(read).toMatchObject({ gaps: [], found: { [CARD]: "line 1" } });
  const { bytes, savedAs } = await read.copy();
  expect([savedAs, (await pixelsOf(bytes)).width]).toEqual(["jpg", 640]);
  expect((await checked(bytes)).text).not.toContain("1111");
});

test("Poppler reads a PDF's copy, whether it is edited or drawn", async () => {
  const read = await checked(await sample.pdfWithEverything());
  for (const drawn of [[], [{ page: 0, x: 9, y: 9, width: 9, height: 9, angle: 0 }]]) {
    const text = run("pdftotext", put("a.pdf", (await read.copy({ drawn })).bytes), "-");
    expect(text).toMatch(/claim form[^]*Write to\s+\[EMAIL_1\]/);
  }
});
