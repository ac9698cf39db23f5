import fc from "fast-check";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { CAUSES } from "../../../src/files/gaps";
import { openFile } from "../../../src/files/read";
import * as made from "../../files/containers";
import { nodePlatform as platform } from "../../../src/node/platform";
import * as sample from "../../files/samples";

const RUNS = { seed: 5, numRuns: 25 };
const share = fc.nat(999).map((thousandths) => thousandths / 1000);
const scratches = fc.array(fc.tuple(share, fc.nat(255)), { minLength: 1, maxLength: 20 });

function scratched(bytes: Uint8Array, changes: [number, number][]) {
  const copy = Uint8Array.from(bytes);
  for (const [at, byte] of changes) copy[Math.floor(at * copy.length)] = byte;
  return copy;
}

async function expectAnswer(bytes: Uint8Array) {
  const { text, gaps, unseen, sections } = (await openFile(bytes, { platform })).extract;
  for (const { cause } of gaps) expect(CAUSES).toContain(cause);
  for (const { start } of [...unseen, ...sections]) expect(start).toBeLessThanOrEqual(text.length);
  return { text, gaps };
}

const SAMPLES: Record<string, () => Buffer | Promise<Buffer>> = {
  docx: sample.wordWithEverything,
  xlsx: sample.excelWithEverything,
  pptx: () => sample.powerPoint("slide@example.org"),
  odt: () => sample.odt("<text:p>body@example.org</text:p>"),
  pdf: sample.pdfWithEverything,
  rtf: () => sample.rtf(String.raw`{\header a}Caf\'e9 \u8364? {\v b}\par body@example.org`),
  eml: async () => sample.email("<p>body</p>", "cv.docx", await sample.word("cv")),
  doc: () => made.doc("body", "foot"),
  xls: made.xls,
  msg: () => made.msg("body", Buffer.from("file")),
  tar: () => made.tar({ a: "one", b: "two" }),
  html: () => Buffer.from('<html><style>p{color:red}</style><p a="b c d">é&amp;<!-- c --><table><td>x'),
  csv: () => Buffer.from('\ufeffa,b\n"é",2\n', "utf16le"),
};

describe.each(Object.keys(SAMPLES))("%s", (format) => {
  const isZip = /x$|odt/.test(format);

  test("cut short, it gives an error or the text that is left", async () => {
    const whole = await SAMPLES[format]!();
    const property = fc.asyncProperty(share, async (kept) => {
      const length = Math.max(8, Math.floor(kept * whole.length));
      const { text, gaps } = await expectAnswer(whole.subarray(0, length));
      if (isZip || format === "rtf") expect(gaps).toMatchObject([{ cause: "damaged" }]);
      if (format === "pdf") expect(gaps.length > 0 || text.includes("page@example.org")).toBe(true);
    });
    await fc.assert(property, RUNS);
  });

  test("with bytes changed, it gives an answer", async () => {
    const whole = await SAMPLES[format]!();
    await fc.assert(
      fc.asyncProperty(scratches, async (changes) => void (await expectAnswer(scratched(whole, changes)))),
      RUNS,
    );
  });

  test.runIf(isZip)("so it does with bytes changed inside its parts", async () => {
    const members = Object.entries(unzipSync(await SAMPLES[format]!()));
    const property = fc.asyncProperty(fc.nat(members.length - 1), scratches, async (index, changes) => {
      const [name, content] = members[index]!;
      await expectAnswer(sample.zip({ ...Object.fromEntries(members), [name]: scratched(content, changes) }));
    });
    await fc.assert(property, RUNS);
  });
});

test.each([
  [
    "entities that expand",
    () => sample.odt(`<!DOCTYPE a [<!ENTITY a "&b;&b;"><!ENTITY b "&a;&a;">]><text:p>&a;</text:p>`),
  ],
  ["deep XML", () => sample.odt("<a>".repeat(200_000))],
  ["deep HTML", () => Buffer.from("<div>".repeat(200_000))],
  ["deep RTF", () => sample.rtf("{".repeat(200_000))],
])("%s ends", async (_, make) => {
  expect((await expectAnswer(make())).text.length).toBeLessThan(1_000_000);
});
