import { search } from "../text/search";
import type { Branch, Field } from "./field";
import { fieldsOfBranches } from "./records";

/** A form's labels and a mail's headers begin with a capital, and a settings file's keys do not. */
const FIRST_KEY = /:(?<=^([ -]{0,40}(?:[a-z_][\w.-]{0,60}|[A-Z]{1,60}_[A-Z_\d]{1,60})):)(?= |\r?$)/gm;
const LINE = /( *)(- +)?(?:([\w./-]{1,80}):(?: +|(?=[\r\n]|$)))?([^\r\n]*)(?:\r?\n|\r|$)/y;
const QUOTED = /^"([^"\\]*(?:\\.[^"\\]*)*)"|^'([^']*(?:''[^']*)*)'/;
const CODE_ENDING = /[,;{(]$/;

function quoteFor(value: string): string | undefined {
  if (!/["\\]/.test(value)) return '"';
  return value.includes("'") ? undefined : "'";
}

/** The values in the rest of a line: one, or those of a list in brackets. */
function scalarsIn(rest: string, start: number): Pick<Field, "start" | "end" | "value" | "needsQuote">[] {
  if (/^\[[^[\]{}"']*\]$/.test(rest)) {
    return Array.from(rest.matchAll(/[^\s,[\]][^,\]]*/g)).flatMap((item) => scalarsIn(item[0], start + item.index));
  }
  const [, double, single] = QUOTED.exec(rest) ?? [];
  const quoted = double ?? single;
  if (quoted !== undefined) return [{ start: start + 1, end: start + 1 + quoted.length, value: quoted }];
  if (/^[[{&*!|>#"']/.test(rest)) return [];
  const value = rest.split(" #", 1)[0]!.trimEnd();
  return [{ start, end: start + value.length, value, needsQuote: quoteFor(value) }];
}

/** Reads one document from its first key, and says where it ends. A single line is not taken for one. */
function readDocument(text: string, from: number, found: Branch[]): number {
  const root: Branch = { label: "", fields: [] };
  const branches = [root];
  const open = [{ depth: -1, branch: root }];
  let textBelow = Infinity;
  let lines = 0;
  let at = from;

  function enter(depth: number, label: string): void {
    const branch = { label, parent: open.at(-1)!.branch, fields: [] };
    branches.push(branch);
    open.push({ depth, branch });
  }

  while (at < text.length) {
    LINE.lastIndex = at;
    const [line = "", indent = "", dash = "", key, rest = ""] = LINE.exec(text) ?? [];
    const isSkipped = indent.length > textBelow || (!key && !dash && /^(?:#|$)/.test(rest));
    if (!isSkipped && ((!key && !dash) || CODE_ENDING.test(rest))) break;
    const restStart = at + line.replace(/\r?\n$|\r$/, "").length - rest.length;
    at += line.length;
    if (isSkipped) continue;
    lines++;
    // A list may stand as far left as its key, so a dash counts as half a step further in.
    const depth = indent.length + (dash ? 0.5 : 0);
    while (open.at(-1)!.depth >= depth) open.pop();
    if (dash && key) enter(depth, open.at(-1)!.branch.label);
    const { branch } = open.at(-1)!;
    const labelled = { label: key ?? branch.label, followsLabel: key !== undefined };
    for (const scalar of scalarsIn(rest.trimEnd(), restStart)) branch.fields.push({ ...scalar, ...labelled });
    if (key && !rest) enter(indent.length + dash.length, key);
    textBelow = /^[|>][+-]?$/.test(rest) ? indent.length + dash.length : Infinity;
  }
  if (lines > 1) for (const branch of branches) found.push(branch);
  return at;
}

export function yamlFields(text: string): Iterable<Field> {
  const branches: Branch[] = [];
  let done = 0;
  for (const { 1: key, index } of search(text, FIRST_KEY)) {
    const lineStart = index - key!.length;
    if (lineStart >= done) done = readDocument(text, lineStart, branches);
  }
  return fieldsOfBranches(branches);
}
