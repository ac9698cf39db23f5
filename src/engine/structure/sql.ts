import { search } from "../text/search";
import type { Field } from "./field";

const INSERT = /\b(?:insert(?: ignore)?|replace) into\s+([\w."`[\]]{1,100})\s*(?:\(([^()]{1,2000})\)\s*)?values\b/gi;
const CREATE = /\bcreate table (?:if not exists )?([\w."`[\]]{1,100})\s*\(([^;]{1,4000})/gi;
const TOKEN = /\s*(?:[NE]?'([^'\\]*(?:(?:''|\\[^])[^'\\]*)*)'|"([^"\n]*)"|([(),])|([\w.:$?+-]+))/y;

const bareName = (name: string): string => name.replace(/["`[\]]/g, "").trim();

/** The columns of each table that the text creates, for an insert that does not list them. */
function createdColumns(text: string): Map<string, string[]> {
  const columnsIn = (body: string): string[] =>
    body
      .replace(/\([^()]*\)/g, "")
      .split(",")
      .map((definition) => bareName(definition).split(/\s/, 1)[0]!);
  return new Map(Array.from(search(text, CREATE), ([, table, body]) => [bareName(table!), columnsIn(body!)]));
}

/** Reads the rows after VALUES, and says where they end. */
function readRows(text: string, from: number, names: string[], fields: Field[]): number {
  const labels = names.join(",");
  let depth = 0;
  let place = 0;
  for (let at = from; ; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const [token, single, double, sign, bare] = TOKEN.exec(text) ?? [];
    if (!token || (depth === 0 && sign !== "(" && sign !== ",")) return at;
    if (sign === "(") depth++;
    if (sign === ")") depth--;
    if (sign === "," && depth <= 1) place = depth === 0 ? 0 : place + 1;
    const value = single ?? double ?? (bare && /^\d[\d.]*$/.test(bare) ? bare : "");
    const end = TOKEN.lastIndex - (bare ? 0 : 1);
    const field = { start: end - value.length, end, value, label: names[place] ?? "", labels };
    if (value) fields.push(bare ? { ...field, needsQuote: "'" } : field);
  }
}

/** The values of INSERT statements, by their columns. */
export function sqlFields(text: string): Field[] {
  const fields: Field[] = [];
  let created: Map<string, string[]> | undefined;
  let done = 0;
  for (const { 0: statement, 1: table, 2: listed, index } of search(text, INSERT)) {
    if (index < done) continue;
    created ??= createdColumns(text);
    const names = listed?.split(",").map(bareName) ?? created.get(bareName(table!)) ?? [];
    done = readRows(text, index + statement.length, names, fields);
  }
  return fields;
}
