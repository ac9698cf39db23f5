// In CSV and YAML a field without quotes may need them once its value is in.
import { applyEdits, type Edit } from "../spans";
import { inJsonString, inTokens, onOneLine, written, type Fitter, type Token } from "./fitter";

const filled = (token: Token, edits: readonly Edit[]): string =>
  applyEdits(
    token.text,
    edits.map((edit) => ({ ...edit, start: edit.start - token.start, end: edit.end - token.start })),
  );

const whole = ({ start, end }: Token, text: string): Edit[] => [{ start, end, text }];

/** A spreadsheet would work this out. A phone number with its plus sign does no harm. */
const FORMULA = /^(?:=|[+-](?![\d\s().-]*$)|@.*\()/s;

export const delimited =
  (given?: string): Fitter =>
  (code, edits) => {
    const [headings = ""] = code
      .replace(/"[^"]*"/g, "")
      .trimStart()
      .split("\n", 1);
    const delimiter = given ?? ["\t", ";"].find((mark) => headings.includes(mark)) ?? ",";
    const cells = new RegExp(String.raw`"(?:[^"]|"")*"?|[^${delimiter}\r\n]+`, "g");
    const doubled = (value: string): string => value.replaceAll('"', '""');
    return inTokens(code, edits, cells).flatMap(([cell, [first, ...rest]]) => {
      const isQuoted = cell!.text.startsWith('"');
      const isFormula = first!.start === cell!.start + Number(isQuoted) && FORMULA.test(first!.text);
      const own = [isFormula ? { ...first!, text: `'${first!.text}` } : first!, ...rest];
      if (isQuoted) return written(own, doubled);
      const needsQuotes = own.some(({ text }) => /["\r\n]/.test(text) || text.includes(delimiter));
      return needsQuotes ? whole(cell!, `"${doubled(filled(cell!, own))}"`) : own;
    });
  };

const PLACEHOLDER = String.raw`\[[A-Z][\w ]{0,60}\d\]`;
const BEGINS_VALUE = String.raw`(?<=^ *|[:?-] +|[[{,] *)`;
const YAML = new RegExp(
  [
    String.raw`(?<=^( *)(?:- |\S.*: )[|>][+-]?\d? *\r?\n)(?:(?:\1 .*| *)\r?\n)*(?:\1 .*)?`,
    String.raw`${BEGINS_VALUE}(?:"(?:[^"\\]|\\[^])*"?|'(?:[^']|'')*'?)`,
    String.raw`(?<!\S)#.*`,
    // Between brackets, a comma ends a value too.
    String.raw`(?<=(?:: |- |^) *(?!${PLACEHOLDER})[[{](?:.*[,:[{])? *)(?! )(?:${PLACEHOLDER}|(?!: | #)[^,[\]{}\r\n])+(?<! )`,
    String.raw`(?![ {]|- |: |(?!${PLACEHOLDER})\[)(?<=^ *|[:-] +)(?:(?!:(?: |$)| +#| +$).)+`,
  ].join("|"),
  "gm",
);
/** Anything else could be read as a number, a date, a switch or more structure. */
const PLAIN = /^(?!(?:true|false|yes|no|on|off|null|y|n)$)\p{L}(?:[\p{L}\d .@_'/+-]*[\p{L}\d.])?$/iu;

function inYaml(code: string, token: Token, edits: Edit[]): Edit[] {
  const [mark] = token.text;
  if (mark === '"') return written(edits, inJsonString);
  if (mark === "#") return written(edits, onOneLine);
  if (/[|>][+-]?\d? *\r?\n$/.test(code.slice(Math.max(0, token.start - 12), token.start))) {
    const indent = /^ *(?=\S)/m.exec(token.text)![0];
    return written(edits, (value) => value.replaceAll("\n", `\n${indent}`));
  }
  if (mark !== "'") {
    const value = filled(token, edits);
    return PLAIN.test(value) ? edits : whole(token, JSON.stringify(value));
  }
  const doubled = written(edits, (value) => value.replaceAll("'", "''"));
  // Single quotes cannot hold a line break.
  if (!edits.some(({ text }) => /[\r\n]/.test(text)) || token.text.includes("\n")) return written(doubled, onOneLine);
  return whole(token, JSON.stringify(filled(token, doubled).slice(1, -1).replaceAll("''", "'")));
}

export const yaml: Fitter = (code, edits) =>
  inTokens(code, edits, YAML).flatMap(([token, own]) =>
    token && own.at(-1)!.end <= token.end ? inYaml(code, token, own) : own,
  );
