// How a text with placeholders is written back, where brackets mean something of their own.
import { escapeMarkup, type Slot } from "../slots";
import { namesSheet } from "./attributes";
import type { Element } from "./xml";

const PLACEHOLDER = String.raw`\[([A-Z_]+_\d+)\]`;
const PLACEHOLDERS = new RegExp(PLACEHOLDER, "g");
/** A string, a sheet's name, a table's column, or a placeholder anywhere else. */
const IN_FORMULA = new RegExp(
  String.raw`("[^"]*")|'[^']*'|\[@?(?:[^\]["'.$]*${PLACEHOLDER})+[^\]["']*\]|${PLACEHOLDER}`,
  "g",
);
const FORMULA = /^(?:f|formula\d?|definedName|calculatedColumnFormula|totalsRowFormula)$/;

const withoutBrackets = (text: string): string => text.replace(PLACEHOLDERS, "$1");

/** A string must stay the same as the cells that it is compared with. In a column's name, brackets are escaped. */
function inFormula(formula: string): string {
  return formula.replace(IN_FORMULA, (part: string, string?: string, column?: string) => {
    if (string) return part;
    return column ? part.replace(PLACEHOLDERS, "'[$1']") : withoutBrackets(part);
  });
}

/** Only the value goes from a link. One that is then no address leads nowhere, since Office would refuse the file. */
function inLink(address: string): string {
  const bare = withoutBrackets(address);
  const host = URL.parse(bare)?.host;
  const isSound = host !== undefined && !/[A-Z_]+_\d+/i.test(host);
  return isSound ? bare : "https://redacted.invalid/";
}

export function writerFor({ name, attributes }: Element, attribute?: string): Slot["write"] {
  if (name === "n" && attribute === "v") return () => "0";
  if (name === "Relationship" || attribute === "href") return (text) => escapeMarkup(inLink(text));
  if (attribute ? attribute === "formula" : FORMULA.test(name)) return (text) => escapeMarkup(inFormula(text));
  const isSheet = attribute ? namesSheet(name, attribute, attributes[attribute]!) : name === "config-item";
  return isSheet ? (text) => escapeMarkup(withoutBrackets(text)) : escapeMarkup;
}
