import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { DomUtils, parseDocument } from "htmlparser2";
import Papa from "papaparse";
import initSql from "sql.js";
import { expect, test } from "vitest";
import YAML from "yaml";
import { restore, restoreStream } from "../../../src/node";

const { Database } = await initSql();
const [A, B] = ["[PERSON_1]", "[ADDRESS_1]"];
const piece = fc.constantFrom(..."'\",;\\\n`$&<>#:{}[]*|% aé1", "--", ": ", " #", "*/", "$(x)", "true");
const value = fc.array(piece, { maxLength: 6 }).map((pieces) => pieces.join("") + "z");

/** A text with placeholders, another's reader of its language, and what that must give for two values. */
const SAMPLES = [
  ["json", `{"a": "${A}", "b": ["To \\"${B}\\"", ${A}]}`, JSON.parse, (a, b) => ({ a, b: [`To "${b}"`, a] })],
  [
    "csv",
    `name,note\n${A},"at ""x"", ${B}"\nDear ${A} of ${B},2`,
    (text) => Papa.parse(text, { delimiter: ",", newline: "\n" }).data.slice(1),
    (a, b) => [
      [a, `at "x", ${b}`],
      [`Dear ${a} of ${b}`, "2"],
    ],
  ],
  [
    "sql",
    `-- it's for ${A}\nSELECT 'it''s ${A}', /* ${B} */ ${B};`,
    (text) => new Database().exec(text)[0].values[0],
    (a, b) => [`it's ${a}`, b],
  ],
  [
    "yaml",
    `# for ${A}\na: ${A}\nb: "x ${B}"\nc: 'it''s ${A}'\nd:\n  - Dear ${B} # note\n  - e: [${A}, two]\nf: |\n  To ${A}\n  end\ng: 1`,
    YAML.parse,
    (a, b) => ({ a, b: `x ${b}`, c: `it's ${a}`, d: [`Dear ${b}`, { e: [a, "two"] }], f: `To ${a}\nend\n`, g: 1 }),
  ],
  [
    "html",
    `<p title="${A}" lang=${B}>${A}</p><script>"${B}"</script>`,
    (text) => {
      const [p, script] = parseDocument(text).children;
      return [p.attribs.title, p.attribs.lang, DomUtils.textContent(p), JSON.parse(DomUtils.textContent(script))];
    },
    (a, b) => [a, b, a, b],
  ],
  [
    "sh",
    `# it's ${A}\nprintf '%s\\0' '${A}' "to ${B}" ${A} '{"a":"${B}"}'\ncat <<END\nit's ${A}\nEND`,
    (text) => execFileSync("sh", ["-c", text], { encoding: "utf8" }).split("\0"),
    (a, b) => [a, `to ${b}`, a, JSON.stringify({ a: b }), `it's ${a}\n`],
  ],
];

async function streamed(text, size, ...rest) {
  let whole = "";
  for await (const part of restoreStream(text.match(new RegExp(`[^]{1,${size}}`, "g")), ...rest)) whole += part;
  return whole;
}

test.each(SAMPLES)("%s parses with any values, and gives them back", async (language, text, parse, expected) => {
  const safe = value.filter((each) => !each.startsWith("-"));
  const holds = fc.asyncProperty(safe, safe, fc.integer({ min: 1, max: 30 }), async (a, b, size) => {
    const values = new Map([
      [A, a],
      [B, b],
    ]);
    const restored = restore(text, values, { language });
    expect(parse(restored)).toEqual(expected(a, b));
    expect(await streamed(text, size, values, { language })).toBe(restored);
    const reply = (code, name) => `For ${name}:\n\n\`\`\`${language}\n${code}\n\`\`\`\nIt's for ${name}.`;
    expect(restore(reply(text, A), values)).toBe(reply(restored, a));
    expect(await streamed(reply(text, A), size, values)).toBe(reply(restored, a));
  });
  await fc.assert(holds, { numRuns: 200 });
});

test("bare text and a block with no label get the value as it is", () => {
  const values = new Map([[A, 'Dee "D" O\'Neil']]);
  expect(restore(`{"a":"${A}"}\n\`\`\`\n'${A}'\n\`\`\``, values)).toBe(
    `{"a":"Dee "D" O'Neil"}\n\`\`\`\n'Dee "D" O'Neil'\n\`\`\``,
  );
});

test("a cell does not become a formula, and a phone number keeps its plus sign", () => {
  const values = new Map([
    [A, "=1+1"],
    [B, "+44 20 7946 0958"],
  ]);
  expect(restore(`${A};${B}`, values, { language: "csv" })).toBe("'=1+1;+44 20 7946 0958");
});

test("an unknown language is refused", () => {
  expect(() => restore(A, new Map(), { language: "jsn" })).toThrow('not "jsn"');
});
