import { gzipSync } from "node:zlib";
import fc from "fast-check";
import PostalMime from "postal-mime";
import { expect, test } from "vitest";
import { writeMail } from "../../../src/files/eml-writer";
import { LIMITS } from "../../../src/files/gaps";
import * as made from "../../files/containers";
import * as sample from "../../files/samples";
import { checked } from "./checked";

test("a DOC's body, tables and footer are read", async () => {
  const { found, text } = await checked(made.doc("Café\ra\x07body@example.org\x07\x07", "Ж foot@example.org\r"));
  expect(text).toContain("Café\na\tbody@example.org\n");
  expect(found).toEqual({ "body@example.org": "paragraph 2", "foot@example.org": "header or footer" });
});

test("an XLS's cells are read under their headings, dates as dates", async () => {
  expect((await checked(made.xls())).found).toEqual({
    "zoë@example.org": "Staff, row 2",
    "1985-06-02": "Staff, row 2",
  });
});

test("an MSG's people, body, attachment and enclosed message are read", async () => {
  expect((await checked(made.msg("body@example.org", Buffer.from("file@example.org")))).found).toEqual({
    "Ines Okafor": "file details",
    "from@example.org": "file details",
    "to@example.org": "file details",
    "body@example.org": "line 1",
    "file@example.org": "notes.txt, line 1",
    "enclosed@example.org": "attachment, line 1",
  });
});

test("an EPUB is read in the order of its chapters", async () => {
  expect((await checked(made.epub("One.", "Two."))).text).toMatch(/^One\.\s+Two\.\s/);
});

test("gzip and tar are read, alone and together", async () => {
  const archive = made.tar({ "a.txt": "x".repeat(600), "logs/b.txt": "b@example.org" });
  for (const file of [archive, gzipSync(archive)]) {
    expect((await checked(file)).found).toEqual({ "b@example.org": "logs/b.txt, line 1" });
  }
  expect((await checked(gzipSync("a@example.org"))).found).toEqual({ "a@example.org": "gzip, line 1" });
});

test.each([
  ["damaged", () => gzipSync("word ".repeat(99)).subarray(0, 20)],
  ["damaged", () => made.tar({ a: "x".repeat(2000) }).subarray(0, 1500)],
  ["unpacked", () => Buffer.concat(Array(LIMITS.unpacked / 1e7 + 1).fill(gzipSync(Buffer.alloc(1e7))))],
  ["depth", () => gzipSync(gzipSync(gzipSync(gzipSync("a"))))],
  ["password", () => made.compound({ EncryptedPackage: Buffer.alloc(9) })],
  ["legacy", () => made.compound({ Book: Buffer.from("090808000005050000000000", "hex") })],
])("names the cause %s", async (cause, make) => {
  expect((await checked(make())).gaps).toMatchObject([{ cause }]);
});

test("a redacted EML is a mail, with its attachment redacted in its own format", async () => {
  const original = writeMail({
    headers: [
      { name: "From", value: "Zoë Brännström <zb@example.org>" },
      { name: "Subject", value: "Från Zoë" },
    ],
    text: "Ask Brännström.",
    html: "<p>Ask <b>Brännström</b>.</p>",
    attachments: [
      { type: "application/octet-stream", name: "Brännström.docx", content: await sample.word("cv@example.org") },
    ],
  });
  const { bytes, savedAs } = await (await checked(original)).copy();
  const mail = await PostalMime.parse(bytes);
  expect(savedAs).toBeUndefined();
  expect(mail).toMatchObject({ subject: "Från [PERSON_1]", attachments: [{ filename: "[PERSON_1].docx" }] });
  expect(mail.headers.find(({ key }) => key === "from").value).toBe("[PERSON_1] <[EMAIL_1]>");
  expect([mail.text.trim(), mail.html.trim()]).toEqual(["Ask [PERSON_1].", "<p>Ask <b>[PERSON_1]</b>.</p>"]);
  expect(await checked(new Uint8Array(mail.attachments[0].content))).toMatchObject({ format: "docx", findings: [] });
});

test("a mail that is written reads back with the same text, in short lines", async () => {
  const word = fc.constantFrom("a", "é=", "思远", " ", "\n", "x".repeat(90), "=_mixed");
  await fc.assert(
    fc.asyncProperty(fc.array(word, { maxLength: 60, size: "max" }), async (words) => {
      const text = `a${words.join("")}a`;
      const bytes = writeMail({ headers: [], text, html: "", attachments: [] });
      expect((await PostalMime.parse(bytes)).text.trimEnd()).toBe(text);
      expect(Buffer.from(bytes).toString()).not.toMatch(/.{77}/);
    }),
  );
});
