import { search } from "../text/search";
import type { Field } from "./field";
import { isKnownLabel } from "./labels";

/** The start of the label of its lines. It has no letter, since it is no heading. */
export const ROSTER = "#,";

const WORD = String.raw`\p{Lu}[\p{L}'-]{1,25}`;
const ENTRY = String.raw`(?:(?:van|von|de|der|di|da|la|al|el) ){0,2}${WORD}(?: ${WORD})?, ${WORD}(?: ${WORD}| \p{Lu}\.?)?`;
const LINE = new RegExp(String.raw`^(?:[-*•] |\d{1,3}[.)] )?(${ENTRY}) ?$`, "gmu");

/** Lines that follow each other and may be "Surname, Given". They would pass for a table of two columns. */
export function* rosterFields(text: string): Iterable<Field> {
  const runs: Field[][] = [];
  for (const { 0: line, 1: value = "", index } of search(text, LINE)) {
    const start = index + line.indexOf(value);
    if (index - (runs.at(-1)?.at(-1)?.end ?? -Infinity) > 3) runs.push([]);
    const labels = `${ROSTER} ${runs.length}`;
    runs.at(-1)!.push({ start, end: start + value.length, value, label: labels, labels, isLine: true });
  }
  for (const run of runs) if (run.length > 1 && !run[0]!.value.split(", ").some(isKnownLabel)) yield* run;
}
