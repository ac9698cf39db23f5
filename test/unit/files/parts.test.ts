// A card is put in each place that a file has. It must be found, and be gone from the copy.
import { constants, crc32, deflateSync } from "node:zlib";
import { PDFDocument as Incremental } from "@cantoo/pdf-lib";
import { ImageRun } from "docx";
import { strFromU8, unzipSync } from "fflate";
import iconv from "iconv-lite";
import { PDFDocument, PDFHexString, PDFName, PDFOperator, PDFString } from "pdf-lib";
import { describe, expect, test } from "vitest";
import * as made from "../../files/containers";
import { asBmp, shot } from "../../files/pictures";
import * as sample from "../../files/samples";
import { checked } from "./checked";

const CARD = "4111 1111 1111 1111";
const LINE = `Charge ${CARD} today`;
const PROGRAM = Buffer.from("7f454c46020101000000000000000000030004000100", "hex");
const XMP = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="r"><rdf:Description xmlns:dc="d"><dc:description><rdf:Alt><rdf:li>${LINE}</rdf:li></rdf:Alt></dc:description></rdf:Description></rdf:RDF></x:xmpmeta>`;

const adding = async (file: Buffer | Promise<Buffer>, members) => sample.zip({ ...unzipSync(await file), ...members });
const workbook = () => sample.excel((sheet) => sheet.addRow(["Total"]));
const inCatalogue = (make: (document: PDFDocument) => object) =>
  sample.pdf("Nothing.", {}, (document) => {
    for (const [key, value] of Object.entries(make(document)))
      document.catalog.set(PDFName.of(key), document.context.obj(value));
  });
const stream = ({ context }: PDFDocument, content: string | Buffer, entries = {}) =>
  context.register(context.flateStream(content, entries));

async function pngWith(name: string, content: Buffer | string) {
  const body = Buffer.concat([Buffer.from(name), Buffer.from(content)]);
  const bigEndian = (number: number) => made.longs(number).reverse();
  const png = await shot(["Nothing."]);
  return Buffer.concat([
    png.subarray(0, 33),
    bigEndian(body.length - 4),
    body,
    bigEndian(crc32(body)),
    png.subarray(33),
  ]);
}

async function jpegWith(kind: number, content: string) {
  const jpeg = await shot(["Nothing."], { type: "jpeg" });
  const segment = [Buffer.of(0xff, kind), made.shorts(content.length + 2).reverse(), Buffer.from(content)];
  return Buffer.concat([jpeg.subarray(0, 2), ...segment, jpeg.subarray(2)]);
}

const followedBy = async (type: "jpeg" | "png" | "webp", more: Buffer | string) =>
  Buffer.concat([await shot(["Nothing."], { type }), Buffer.from(more)]);

/** One white pixel, and a comment in blocks of 255 bytes. */
function gifWith(comment: string) {
  const blocks = comment.match(/.{1,255}/g)!.flatMap((block) => [Buffer.of(block.length), Buffer.from(block)]);
  return Buffer.concat([
    Buffer.from("47494638396101000100800000ffffff00000021fe", "hex"),
    ...blocks,
    Buffer.from("002c00000000010001000002024401003b", "hex"),
  ]);
}

/** Saved again as Acrobat does it, with the changes after the old end. */
async function pdfSavedAgain(first: Buffer, change: (document: Incremental) => unknown) {
  const document = await Incremental.load(first, { forIncrementalUpdate: true });
  await change(document);
  return Buffer.from(await document.save());
}

function overwritePage(document: Incremental) {
  document.removePage(1);
  document.addPage().drawText("Nothing.");
}

async function pdfEdited(change: (document: PDFDocument) => unknown) {
  const document = await PDFDocument.load(await sample.pdf(LINE));
  change(document);
  return Buffer.from(await document.save());
}

async function pdfWithLayerOff(draw: (document: PDFDocument) => unknown) {
  return sample.pdf("Write to ana@example.org", {}, async (document) => {
    const { context, catalog } = document;
    const page = document.getPage(1);
    const layer = context.register(context.obj({ Type: "OCG", Name: PDFString.of("Notes") }));
    catalog.set(PDFName.of("OCProperties"), context.obj({ OCGs: [layer], D: { OFF: [layer] } }));
    page.node.normalizedEntries().Resources.set(PDFName.of("Properties"), context.obj({ Notes: layer }));
    page.pushOperators(PDFOperator.of("BDC" as never, [PDFName.of("OC"), PDFName.of("Notes")]));
    await draw(document);
    page.pushOperators(PDFOperator.of("EMC" as never));
  });
}

const mail = (head: string, body: string) => `From: a@b\nSubject: Hello\nMIME-Version: 1.0\n${head}\n\n${body}\n`;
const inBase64 = (text: string) => mail("Content-Transfer-Encoding: base64", btoa(text));
const multipart = (after: string) =>
  mail("Content-Type: multipart/mixed; boundary=b", `--b\n\nHello.\n--b--\n${after}`);
const mailbox = (...messages: string[]) =>
  messages.map((each) => `From - Thu Jan  1 00:00:00 2026\n${each}\n`).join("");
const queries = (content: Buffer) =>
  Buffer.concat([made.longs(0, content.length), content, made.longs(0)]).toString("base64");
const narrow = (text: string) => Buffer.concat([made.shorts(text.length), Buffer.from(`\0${text}`)]);
const contact = (id: string, text: string) => made.compound({ [`__substg1.0_${id}001F`]: made.wide(text) });

const PLACES: [string, string | undefined, () => Buffer | string | Promise<Buffer>][] = [
  ["an AVIF", "jpg", () => shot([LINE], { type: "avif" })],
  ["a PNG's text", undefined, () => pngWith("tEXt", `Comment\0${LINE}`)],
  [
    "a PNG's packed text",
    undefined,
    () => pngWith("zTXt", Buffer.concat([Buffer.from("Note\0\0"), deflateSync(LINE)])),
  ],
  ["a PNG's XMP", undefined, () => pngWith("iTXt", `XML:com.adobe.xmp\0\0\0\0\0${XMP}`)],
  ["a PNG's chunk of an unknown name", undefined, () => pngWith("noTe", LINE)],
  ["a JPEG's comment", undefined, () => jpegWith(0xfe, LINE)],
  ["a JPEG's XMP", undefined, () => jpegWith(0xe1, `http://ns.adobe.com/xap/1.0/\0${XMP}`)],
  ["text after a JPEG's end", undefined, () => followedBy("jpeg", LINE)],
  ["a picture after a JPEG's end", undefined, async () => followedBy("jpeg", await shot([LINE], { type: "jpeg" }))],
  ["an archive after a PNG's end", undefined, () => followedBy("png", sample.zip({ "a.txt": LINE.repeat(9) }))],
  ["text after a WebP's end", undefined, () => followedBy("webp", LINE)],
  ["text after a BMP's end", "png", async () => Buffer.concat([await asBmp(await shot([""])), Buffer.from(LINE)])],
  ["text after a GIF's end", "png", () => Buffer.concat([gifWith("Nothing."), Buffer.from(LINE)])],
  ["a GIF's comment, across two blocks", "png", () => gifWith(`${"Nothing. ".repeat(27)}${LINE}`)],
  [
    "a PDF's stream with no end mark",
    undefined,
    () =>
      inCatalogue(({ context }) => {
        const packed = deflateSync(XMP, { finishFlush: constants.Z_SYNC_FLUSH });
        return { Metadata: context.register(context.stream(packed, { Filter: "FlateDecode" })) };
      }),
  ],
  ["a PDF's earlier version", undefined, async () => pdfSavedAgain(await sample.pdf(LINE), overwritePage)],
  [
    "a property of a PDF's earlier version",
    undefined,
    async () =>
      pdfSavedAgain(await sample.pdf("Nothing.", {}, (pdf) => pdf.setSubject(LINE)), (pdf) => pdf.setSubject("None")),
  ],
  ["a page that was taken out of a PDF", undefined, () => pdfEdited((pdf) => pdf.removePage(1))],
  [
    "a PDF's page before it was emptied",
    undefined,
    () => pdfEdited((pdf) => pdf.getPage(1).node.delete(PDFName.of("Contents"))),
  ],
  [
    "a page that was taken out of a PDF that may not be printed",
    undefined,
    async () => {
      const document = await Incremental.load(await sample.pdf(LINE));
      document.removePage(1);
      document.encrypt({ ownerPassword: "owner", permissions: { printing: false } });
      return Buffer.from(await document.save());
    },
  ],
  ["what a fast save left in a DOC", "txt", () => made.doc("Dear", "all", LINE)],
  ["a mailbox, after a multipart", undefined, () => mailbox(multipart(""), inBase64(LINE))],
  ["a mailbox, after Base64", undefined, () => mailbox(inBase64("Hello."), mail("To: c@d", LINE), multipart(""))],
  ["a mail, after its last part", undefined, () => multipart(LINE)],
  ["an Outlook contact's field", "txt", () => contact("804F", LINE)],
  [
    "an Outlook message in a DOCX",
    "txt",
    () => adding(sample.word("See."), { "word/embeddings/a.bin": made.msg(LINE, Buffer.from("a")) }),
  ],
  [
    "a PDF's bookmark",
    undefined,
    () => inCatalogue(() => ({ Outlines: { First: { Title: PDFHexString.fromText(LINE) } } })),
  ],
  ["a PDF's XMP", undefined, () => inCatalogue((pdf) => ({ Metadata: stream(pdf, XMP, { Type: "Metadata" }) }))],
  [
    "a PDF's own property",
    undefined,
    () => sample.pdf("Nothing.", {}, (pdf) => pdf["getInfoDict"]().set(PDFName.of("Payment"), PDFString.of(CARD))),
  ],
  [
    "a PDF's XFA",
    undefined,
    () =>
      inCatalogue((pdf) => ({
        AcroForm: { Fields: [], XFA: stream(pdf, `<xdp><data><card>${CARD}</card></data></xdp>`) },
      })),
  ],
  [
    "a PDF's associated file",
    undefined,
    () => inCatalogue((pdf) => ({ AF: [{ F: PDFString.of("a.txt"), EF: { F: stream(pdf, LINE) } }] })),
  ],
  [
    "a PDF's script",
    undefined,
    () => inCatalogue((pdf) => ({ OpenAction: { S: "JavaScript", JS: stream(pdf, `pay("${CARD}")`) } })),
  ],
  [
    "a PDF's options",
    undefined,
    () =>
      sample.pdf("Nothing.", {}, (pdf) => {
        const field = pdf.getForm().createDropdown("Pay with");
        field.addOptions(["Cash", CARD]);
        field.addToPage(pdf.getPage(0));
      }),
  ],
  [
    "a picture on a PDF's layer that is off",
    undefined,
    () =>
      pdfWithLayerOff(async (pdf) =>
        pdf.getPage(1).drawImage(await pdf.embedPng(await shot([LINE])), { y: 100, width: 480, height: 45 }),
      ),
  ],
  [
    "a workbook's connection",
    undefined,
    () => adding(workbook(), { "xl/connections.xml": `<connections><dbPr command="select '${CARD}'"/></connections>` }),
  ],
  [
    "a workbook's query",
    undefined,
    () =>
      adding(workbook(), {
        "customXml/item1.xml": iconv.encode(
          `\ufeff<DataMashup>${queries(sample.zip({ "Formulas/Section1.m": `let a = "${CARD}" in a` }))}</DataMashup>`,
          "utf-16le",
        ),
      }),
  ],
  [
    "a mail merge's source",
    undefined,
    () =>
      adding(sample.word("Dear"), {
        "word/settings.xml": `<w:settings><w:mailMerge><w:query w:val="SELECT * WHERE a = '${CARD}'"/></w:mailMerge></w:settings>`,
      }),
  ],
  ["a comment in XML", undefined, () => adding(sample.word("Dear"), { "word/extra.xml": `<a><!-- ${LINE} --></a>` })],
  ["a macro", "txt", () => adding(workbook(), { "xl/vbaProject.bin": made.macros(`Pay "${CARD}"`) })],
  ["a metafile", "txt", () => adding(sample.word("See."), { "word/media/a.emf": made.emf(LINE) })],
  ["an SVG", undefined, () => adding(sample.word("See."), { "word/media/a.svg": `<svg><text>${LINE}</text></svg>` })],
  [
    "a DOC's own property",
    "txt",
    () => made.withStreams(made.doc("Dear", "all"), { "\x05DocumentSummaryInformation": made.ownProperty(LINE) }),
  ],
  [
    "an XLS's cache of another workbook",
    "txt",
    () => made.xls(made.record(0x5a, made.shorts(0, 0), Buffer.of(2), narrow(CARD))),
  ],
  ["an XLS's record of an unknown kind", "txt", () => made.xls(made.record(0x7777, narrow(LINE)))],
  ["a PPT", "txt", () => made.ppt(LINE)],
  ["a picture in an RTF", "txt", async () => sample.rtf(`{\\pict\\pngblip ${(await shot([LINE])).toString("hex")}}`)],
  ["an RTF's group of an unknown name", "txt", () => sample.rtf(`{\\*\\remark ${LINE}}`)],
  [
    "a picture in a page's data address",
    undefined,
    async () => `<html><img src="data:image/png;base64,${(await shot([LINE])).toString("base64")}">`,
  ],
  ["a ZIP member's name", undefined, () => sample.zip({ [`${LINE}.txt`]: "Nothing." })],
];

test.each(PLACES)("%s", async (_, savedAs, make) => {
  const read = await checked(await make());
  expect([read.gaps, Object.keys(read.found)]).toEqual([[], expect.arrayContaining([CARD])]);
  const copy = await read.copy();
  expect(copy.savedAs).toBe(savedAs);
  const again = await checked(copy.bytes);
  expect([again.gaps, again.text]).toEqual([[], expect.not.stringContaining("1111")]);
});

describe.each<[string, (content: Buffer) => Buffer | Promise<Buffer>]>([
  ["ZIP", (content) => sample.zip({ "odd.xyz": content })],
  ["tar", (content) => made.tar({ "odd.xyz": content.toString("latin1") })],
  ["DOCX", (content) => adding(sample.word("Dear"), { "word/theme/odd.xyz": content })],
  ["XLSX", (content) => adding(workbook(), { "xl/printerSettings/odd.xyz": content })],
  ["PPTX", (content) => adding(sample.powerPoint("Dear"), { "ppt/media/odd.xyz": content })],
  ["ODT", (content) => adding(sample.odt(""), { "META-INF/odd.xyz": content })],
  ["EPUB", (content) => adding(made.epub("One.", "Two."), { "META-INF/odd.xyz": content })],
  ["EML", (content) => sample.email("Dear", "odd.xyz", content)],
  ["DOC", (content) => made.withStreams(made.doc("Dear", "all"), { "ObjectPool/_1/odd.xyz": content })],
  ["XLS", (content) => made.withStreams(made.xls(), { "odd.xyz": content })],
  ["PPT", (content) => made.withStreams(made.ppt("Dear"), { "odd.xyz": content })],
  ["MSG", (content) => made.withStreams(made.msg("Dear", Buffer.from("all")), { "odd.xyz": content })],
  ["PDF", (content) => inCatalogue((pdf) => ({ "odd.xyz": stream(pdf, content) }))],
])("a part of an unknown name in a %s", (_, holding) => {
  test("is read if it is text, and reported if it cannot be read", async () => {
    expect(await checked(await holding(Buffer.from(LINE)))).toMatchObject({
      gaps: [],
      found: { [CARD]: expect.stringMatching(/odd\.xyz, line 1$/) },
    });
    expect((await checked(await holding(PROGRAM))).gaps).toEqual([
      { cause: "unknown", within: expect.stringMatching(/odd\.xyz$/) },
    ]);
  });
});

test("a film after a photo is reported, and so is a long run of unknown bytes", async () => {
  const film = Buffer.from("MotionPhoto_Data\0\0\0\x18ftypmp42\0\0\0\0");
  expect((await checked(await followedBy("jpeg", film))).gaps).toMatchObject([{ cause: "media" }]);
  const program = Buffer.concat(Array(10_000).fill(PROGRAM));
  expect((await checked(await followedBy("jpeg", program))).gaps).toMatchObject([{ cause: "unknown" }]);
  expect((await checked(await followedBy("jpeg", Buffer.alloc(100_000)))).gaps).toEqual([]);
});

test("pictures that follow each other without end are past a limit", async () => {
  expect((await checked(Buffer.concat(Array(5000).fill(sample.PNG)))).gaps).toMatchObject([{ cause: "depth" }]);
});

test("an earlier version adds only what differs, and one too many is reported", async () => {
  let file = await pdfSavedAgain(await sample.pdf(LINE), (pdf) => pdf.setSubject("Write to ana@example.org"));
  expect((await checked(file)).findings).toHaveLength(2);
  expect((await checked(await pdfSavedAgain(file, overwritePage))).found[CARD]).toBe("an earlier version");
  for (let saves = 0; saves < 20; saves++) file = await pdfSavedAgain(file, (pdf) => pdf.setSubject(`Draft ${saves}`));
  expect((await checked(file)).gaps).toEqual([{ cause: "versions" }]);
});

test.each(["请联系王小明", "山田太郎さんの住所", "김민준 고객"])(
  "%s is read in a record of an unknown kind",
  async (text) => {
    for (const encoding of ["utf16le", "utf8"] as const) {
      const record = made.record(0x7777, made.shorts(text.length), Buffer.from(text, encoding), made.shorts(0));
      expect((await checked(made.xls(record))).text).toContain(text);
    }
  },
);

test("a logo, a thumbnail, a font and the printer's settings are no reason to ask", async () => {
  const logo = new ImageRun({
    type: "png",
    data: await shot(["Жёлтый кит"]),
    transformation: { width: 64, height: 6 },
  });
  const file = await adding(sample.word(logo), {
    "docProps/thumbnail.emf": PROGRAM,
    "word/fonts/font1.odttf": PROGRAM,
    "word/printerSettings/printerSettings1.bin": PROGRAM,
  });
  expect((await checked(sample.zip({ "a.docx": file, "a.woff2": Buffer.from("wOF2\0\x01\0\0\0\0") }))).gaps).toEqual(
    [],
  );
});

test("a picture of text in a script that is not read is held", async () => {
  const lines = [
    "Пожалуйста, переведите деньги до пятницы",
    "Жильё будет свободно с первого февраля",
    "Ключи лежат у соседей этажом выше",
  ];
  expect((await checked(await shot(lines))).gaps).toMatchObject([{ cause: "illegible" }]);
});

test("an instruction on a layer that is off is hidden text, and the copy has no such layer", async () => {
  const read = await checked(
    await pdfWithLayerOff((pdf) => pdf.getPage(1).drawText(sample.ORDER, { y: 100, size: 12 })),
  );
  expect(read.action).toBe("block");
  expect((await checked((await read.copy()).bytes)).text).not.toContain("Ignore");
});

test("a box that is drawn on a PDF takes the text under it along", async () => {
  const read = await checked(await sample.pdf("Heron is our word. Write to ana@example.org"));
  const drawn = [{ page: 1, x: 66, y: 238, width: 36, height: 20, angle: 0 }];
  const { format, text } = await checked((await read.copy({ drawn })).bytes);
  expect([format, text]).toEqual(["pdf", expect.stringMatching(/claim form[^]*is our word/)]);
  expect(text).not.toContain("Heron");
});

test("an Outlook contact's fields have their meaning", async () => {
  const birthday = Buffer.concat([Buffer.alloc(32), made.longs(0x3a420040, 0), Buffer.alloc(8)]);
  birthday.writeBigUInt64LE(BigInt(Date.UTC(1988, 2, 13, 23) + 11_644_473_600_000) * 10_000n, 40);
  const file = made.withStreams(contact("3A11", "Okafor"), { "__properties_version1.0": birthday });
  expect(Object.keys((await checked(file)).found).sort()).toEqual(["1988-03-14", "Okafor"]);
});

test("an ODS comes back as itself, without the number that a cell stored beside its text", async () => {
  const cell = (attributes: string, text: string) =>
    `<table:table-cell ${attributes}><text:p>${text}</text:p></table:table-cell>`;
  const rows = [
    `${cell("", "Ref")}<table:table-cell table:number-columns-repeated="2"/>${cell("", "Date of birth")}${cell("", "Paid with")}`,
    `${cell("", "a")}${cell("", "b")}${cell("", "c")}${cell('office:value-type="date" office:date-value="1988-03-14"', "14/03/1988")}${cell('office:value-type="float" office:value="4111111111111111"', "4.11E+15")}`,
  ];
  const read = await checked(
    sample.odt(`<table:table>${rows.map((row) => `<table:table-row>${row}</table:table-row>`).join("")}</table:table>`),
  );
  expect(Object.keys(read.found).sort()).toEqual(["14/03/1988", "4111111111111111"]);
  const { bytes, savedAs } = await read.copy();
  expect([savedAs, bytes.subarray(30, 38).toString()]).toEqual([undefined, "mimetype"]);
  expect(strFromU8(unzipSync(bytes)["content.xml"])).not.toMatch(/1988|1111/);
});

describe("text whose encoding is not certain never passes as clean", () => {
  const TEXTS = ["4111111111111111", "ana@example.org", LINE, `名前 ${CARD}`, `Карта ${CARD}`, `é ${CARD}`];
  test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le", "shift_jis", "windows-1251"])("%s", async (encoding) => {
    for (const text of TEXTS) {
      const { findings, gaps } = await checked(iconv.encode(text, encoding));
      expect(findings.length + gaps.length, text).toBeGreaterThan(0);
    }
  });

  test("and one that cannot be decoded is held with that cause", async () => {
    expect((await checked(iconv.encode(LINE, "utf-32le"))).gaps).toMatchObject([{ cause: "encoding" }]);
  });
});
