import type { Branch, Field } from "./field";
import { fieldsOfBranches } from "./records";

const OPENING = /[{[](?=\s{0,80}(?:["'{[]|[A-Za-z_]\w{0,40} {0,20}[:=]))/g;
const TOKEN =
  /\s*(?:([{[])|([}\]])|[,;]|(?:"([^"\\\n]*(?:\\.[^"\\\n]*)*)"|'([^'\\\n]*(?:\\.[^'\\\n]*)*)'|([\w$.+-]+))( *[:=]>?)?)/y;
const NUMBER = /^-?\d[\d.eE+-]*$/;

/** Reads from an opening bracket for as long as the text is data, and says where that ends. */
function readBranches(text: string, from: number, branches: Branch[]): number {
  let branch: Branch | undefined;
  let key: string | undefined;
  let at = from;
  do {
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(text);
    if (!token) break;
    at = TOKEN.lastIndex;
    const [, opens, closes, double, single, bare, isKey] = token;
    const value = double ?? single ?? bare;
    const label = key ?? branch?.label ?? "";
    if (opens) {
      branch = { label, parent: branch, fields: [] };
      branches.push(branch);
    } else if (closes) {
      branch = branch?.parent;
    } else if (value && !isKey && (!bare || NUMBER.test(bare))) {
      const end = bare ? at : at - 1;
      const field = { start: end - value.length, end, value, label, followsLabel: key !== undefined };
      branch?.fields.push(bare ? { ...field, needsQuote: '"' } : field);
    }
    key = isKey ? value : undefined;
  } while (branch);
  return at;
}

/** The strings and numbers of JSON, whole or cut short, and of the like in Python, JavaScript and Terraform. */
export function jsonFields(text: string): Iterable<Field> {
  const branches: Branch[] = [];
  OPENING.lastIndex = 0;
  for (let opening = OPENING.exec(text); opening; opening = OPENING.exec(text)) {
    OPENING.lastIndex = readBranches(text, opening.index, branches);
  }
  return fieldsOfBranches(branches);
}
