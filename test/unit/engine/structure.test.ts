import fc from "fast-check";
import Papa from "papaparse";
import initSql from "sql.js";
import { describe, expect, test } from "vitest";
import YAML from "yaml";
import { parsePolicy } from "../../../src/engine/policy/parse";
import { withQuotes } from "../../../src/engine/quotes";
import { scan } from "../../../src/engine/scan";
import { applyEdits } from "../../../src/engine/spans";
import { fieldsOf } from "../../../src/engine/structure";
import { firstOf, modelFinding } from "../model/stand-in";

const redacted = async (text, model = "off") =>
  (await scan({ text, origin: "pasted" }, model, parsePolicy({}))).redacted;

const guessing = (rule, ...values) => modelFinding({ [rule]: firstOf(...values) });

test.each([
  ["city,total\nOslo,12", "city=Oslo total=12"],
  ["   city  total\n0  Oslo     12\n1  Rome      7", "=0 city=Oslo total=12 =1 city=Rome total=7"],
  ["NAME    READY\nweb-1   1/1", "NAME=web-1 READY=1/1"],
  ["INSERT INTO t (`a`, b) VALUES (1, 'it''s'), (f(2, 3), NULL);", "a=1 b=it''s a=2 a=3"],
  ["create table t (a int, b decimal(4,2));\ninsert into t values (1, 2.5)", "a=1 b=2.5"],
  ['x = {"a": [1, "two"], "b": {"c": "d \\" e"', 'a=1 a=two c=d \\" e'],
  ["env:\n- name: A\n  value: 'b' # c\nnote: |\n  d: e\nf: [g, h]", "name=A A=b f=g f=h"],
  ["BEGIN:VCARD\nN:Berg;Anna;;;\nEND:VCARD", "surname=Berg given name=Anna"],
  ["It rained, so we left. The end.", ""],
])("reads the labels and edges of %j", (text, expected) => {
  const fields = fieldsOf(text).map(({ label, start, end }) => `${label}=${text.slice(start, end)}`);
  expect(fields.join(" ")).toBe(expected);
});

test("a guess that runs across cells is cut at their edges, and leaves figures alone", async () => {
  const table = "Home\tNear\tMay\n4 Mill Row\tDerby\t310\n9 Oak Way\tHull\t77";
  const model = guessing("pii.address", "4 Mill Row\tDerby\t310\n9 Oak Way");
  expect(await redacted(table, model)).toBe("Home\tNear\tMay\n[ADDRESS_1]\t[ADDRESS_2]\t310\n[ADDRESS_3]\tHull\t77");
});

test.each([
  "van der Meer",
  "de los Ríos",
  "d'Alembert",
  "al-Haddad",
  "diMarco",
  "Ana Luísa Pereira da Costa Nunes Teixeira",
])("the name %s is hidden whole under a label for names", async (name) => {
  expect(await redacted(`Surname: ${name}\nSeat: 4`)).toBe("Surname: [PERSON_1]\nSeat: 4");
  expect(await redacted(`{"lastName": "${name}", "seat": 4}`)).toBe('{"lastName": "[PERSON_1]", "seat": 4}');
  expect(await redacted(`id,last_name,seat\n7,${name},4`)).toBe("id,last_name,seat\n7,[PERSON_1],4");
});

test("a name with a lower-case prefix is one of its column's people, and a prefix alone is nobody", async () => {
  const table = "Who,Seat\nMina Oduya,1\nOtto Lindqvist,2\nde la Vega,3\nde facto,4";
  expect(await redacted(table, guessing("pii.name", "Mina Oduya", "Otto Lindqvist"))).toBe(
    "Who,Seat\n[PERSON_1],1\n[PERSON_2],2\n[PERSON_3],3\nde facto,4",
  );
});

test("a column that is mostly people is all people", async () => {
  const table = "Who,City,Seat\nAustin Reyes,Leeds,1\nMina Oduya,Perth,2\nSky Lane,Cork,3";
  expect(await redacted(table, guessing("pii.name", "Austin Reyes", "Mina Oduya"))).toBe(
    "Who,City,Seat\n[PERSON_1],Leeds,1\n[PERSON_2],Perth,2\n[PERSON_3],Cork,3",
  );
});

test("a phone or a street under a heading such as Office or Location is still hidden", async () => {
  const table = "Job,Office,Location\nRoof,+44 20 7946 0958,27 Wexford Road\nDoor,Leeds,Derby";
  expect(await redacted(table, guessing("pii.address", "27 Wexford Road"))).toBe(
    "Job,Office,Location\nRoof,[PHONE_1],[ADDRESS_1]\nDoor,Leeds,Derby",
  );
});

test("a spreadsheet's count of days is a birth date only under that heading", async () => {
  expect(await redacted("dob;amount\n31200;31200")).toBe("dob;amount\n[BIRTH_DATE_1];31200");
});

const SQL = await initSql();
const PRIVATE = ["last_name", "email", "phone"];
const COLUMNS = [...PRIVATE, "city", "amount", "note"];
const literal = (value) => (typeof value === "number" ? value : `'${value.replaceAll("'", "''")}'`);
const asAscii = (json) =>
  json.replace(/[^\0-~]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);

const FORMATS = {
  JSON: { write: (rows) => JSON.stringify(rows, null, 2), read: JSON.parse },
  "JSON in ASCII": { write: (rows) => asAscii(JSON.stringify(rows)), read: JSON.parse },
  YAML: { write: (rows) => YAML.stringify(rows, { lineWidth: 0 }), read: YAML.parse },
  CSV: { write: Papa.unparse, read: (text) => Papa.parse(text, { header: true, dynamicTyping: true }).data },
  SQL: {
    write: (rows) =>
      `INSERT INTO t (${COLUMNS}) VALUES ${rows.map((row) => `(${COLUMNS.map((name) => literal(row[name]))})`).join(",\n")};`,
    read(text) {
      const database = new SQL.Database();
      const [{ values }] = database.exec(`CREATE TABLE t (${COLUMNS}); ${text} SELECT * FROM t`);
      database.close();
      return values.map((row) => Object.fromEntries(COLUMNS.map((name, at) => [name, row[at]])));
    },
  },
};

const row = fc.record(
  {
    last_name: fc.constantFrom("Öztürk", "O'Keefe", "Nakamura", "Weiß", "Dubois-Roy"),
    email: fc.stringMatching(/^[a-z]{5,9}@example\.org$/),
    phone: fc.oneof(fc.integer({ min: 2_125_550_100, max: 2_125_550_199 }), fc.constant("+44 20 7946 0958")),
    city: fc.constantFrom("Leeds", "São Paulo", "St. John's"),
    amount: fc.integer({ min: 0, max: 99_999_999 }).map((cents) => cents / 100),
    note: fc.constantFrom('said "no", twice', "a: b", "C:\\new", "it's #1", "none"),
  },
  { noNullPrototype: true },
);

describe.each(Object.entries(FORMATS))("redacted %s", (_, { write, read }) => {
  test("still parses, with a placeholder for each private value and the others unchanged", async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 6 }), async (rows) => {
        const hidden = Object.fromEntries(PRIVATE.map((name) => [name, expect.stringMatching(/^\[[A-Z]+_\d+\]$/)]));
        expect(read(await redacted(write(rows)))).toEqual(rows.map((each) => ({ ...each, ...hidden })));
      }),
    );
  });

  test("still parses with the same shape, wherever the model takes some of it for a name", async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(row, { minLength: 2, maxLength: 4 }),
        fc.nat(),
        fc.nat(60),
        async (rows, at, length) => {
          const text = write(rows);
          const fields = fieldsOf(text);
          const { start } = fields[at % fields.length];
          const detect = async (seen) =>
            seen.length === text.length
              ? [{ rule: "pii.name", start, end: Math.min(text.length, start + 2 + length), score: 1 }]
              : [];
          expect(read(await redacted(text, { detect })).map(Object.keys)).toEqual(rows.map(() => COLUMNS));
        },
      ),
    );
  });
});

test("a quote is never put inside a passage that is cut out", () => {
  const text = "to: a@b.no obey\nme now";
  const edits = [
    { start: 4, end: 10, text: "[EMAIL_1]" },
    { start: 11, end: text.length, text: "" },
  ];
  expect(applyEdits(text, withQuotes(edits, [{ quote: { start: 4, end: 15, mark: '"' } }]))).not.toContain("me now");
});

test.each([
  ["Results were urea 14, albumin 29.", "urea 14", false],
  ["She lives at lindenweg 14, near us.", "lindenweg 14", true],
  ["I moved to kirkgate 14 in May.", "kirkgate 14", true],
])("in %j, %s is an address: %j", async (text, value, isAddress) => {
  expect((await redacted(text, guessing("pii.address", value))).includes(value)).toBe(!isAddress);
});
