import { strongest } from "../engine/actions";
import { oneLine } from "../engine/mask";
import { redactedBy } from "../engine/scan";
import type { Verdict } from "../engine/types";
import { columnsIn, withColumns } from "../files/columns";
import type { Job } from "./arguments";

/** The verdict with whole columns hidden or kept. A heading is named without regard to case. */
export function verdictWithColumns(verdict: Verdict, text: string, named: Job["columns"], file: string): Verdict {
  if (named.hide.length + named.keep.length === 0) return verdict;
  const headings = [...columnsIn(text).keys()];
  function headingsFor(name: string): string[] {
    const found = headings.filter((heading) => heading.toLowerCase() === name.trim().toLowerCase());
    if (found.length) return found;
    const known = headings.length ? `Its columns are: ${oneLine(headings.join(", "))}` : "No table was found in it";
    throw new Error(`${file} has no column "${name}". ${known}`);
  }
  const hide = named.hide.flatMap(headingsFor);
  const keep = named.keep.flatMap(headingsFor);
  const both = hide.find((heading) => keep.includes(heading));
  if (both) throw new Error(`The column "${both}" cannot be both hidden and kept`);
  const findings = withColumns(text, verdict.findings, { hide, keep });
  return { ...verdict, action: strongest(findings), findings, redacted: redactedBy(findings, text) };
}
