import { expect, test } from "vitest";
import { schemaProblem } from "../../src/protocol/schema-problem";
import { parseSettingsFile } from "../../src/protocol/settings-file";
import { entriesOf, removeFrom } from "../../src/ui/options/lists/entries";

test.each([
  ["Heron, Project Bluefin;Nightjar ,", ["Heron", "Project Bluefin", "Nightjar"]],
  ['"Acme, Inc.", “Berg, Anna”, 12" pipe', ["Acme, Inc.", "Berg, Anna", '12" pipe']],
  ["青鷺、夜鷹，鮪", ["青鷺", "夜鷹", "鮪"]],
])("the typed list %j has the entries %j", (typed, entries) => {
  expect(entriesOf(typed)).toEqual(entries);
});

test.each([
  ['{"type": "object",}', /not valid JSON\. Look for a missing or extra comma/],
  ['{"name": "Ana"}', /^This is not a JSON Schema/],
  ['{"type": "object", "required": "name"}', /^“required” cannot be "name"\.$/],
  ['{"properties": {"id": {"type": "text"}}}', /^“type” cannot be "text"\.$/],
  ['{"properties": {"id": {"pattern": "("}}}', /^“pattern” cannot be "\("\.$/],
  ['{"items": {"$ref": "#/$defs/row"}}', /^It refers to #\/\$defs\/row, which is not in this schema\.$/],
])("the schema %s is refused in plain words", (schema, problem) => {
  expect(schemaProblem(schema)).toMatch(problem);
});

test("a schema whose fields are named like keywords is sound", () => {
  const properties = { type: { enum: ["a"] }, required: { type: "boolean" }, items: { $ref: "#/$defs/row" } };
  expect(schemaProblem({ type: "object", properties, default: { type: 1 }, $defs: { row: true } })).toBeUndefined();
});

test("an export with a site that is no address is refused, with the field's name", () => {
  const extension = { addedSites: ["*://*/*"], disabledSites: [], dropDrafts: true, retentionDays: 9, exceptions: [] };
  expect(() => parseSettingsFile({ extension })).toThrow("extension.addedSites.0");
});

test("undoing a removal does not double an entry that was added again", async () => {
  const topic = () => ({ name: "Merger", words: ["merger"] });
  const policy = { topics: [topic()] };
  const undo = await removeFrom("topics", () => true, { edit: async (change) => change(policy) } as never);
  policy.topics.push(topic());
  await undo();
  expect(policy.topics).toEqual([topic()]);
});
