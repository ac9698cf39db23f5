import type { Span } from "../types";

export type Specified = "name" | "address" | "birth date" | "phone" | "health id" | "visit number" | "ssn" | "licence";

/** One value of a table, a record or a list, without the quotes around it. */
export interface Field extends Span {
  value: string;
  /** The heading of its column, or its key. */
  label: string;
  /** Every label of its record, joined by commas. */
  labels: string;
  /** What its format's specification says that it is. */
  holds?: Specified;
  /** Its label is written just before it, where a rule that reads sentences sees it too. */
  followsLabel?: boolean;
  /** It is a line of a text that may be one column, or just a few short lines. Its edges say nothing. */
  isLine?: boolean;
  /** It is bare in a format that would not parse with a placeholder at its start. This is the mark to quote it with. */
  needsQuote?: string;
}

/** An object or a list of JSON or YAML. */
export interface Branch {
  /** The key that it stands under. */
  label: string;
  parent?: Branch;
  fields: Omit<Field, "labels">[];
}

/** The label of every value under `data` in a Kubernetes Secret. */
export const SECRET_DATA = "secret data";

const LONGEST_HEADING = 40;
export const HEADING = /^[\p{L}#][\p{L}\p{M}\d #_./()'-]{0,39}$|^$/u;

const isHeading = (name: string): boolean => HEADING.test(name);
const areMostOf = (some: string[], all: string[]): boolean =>
  some.length > 1 && all.length - some.length <= some.length / 4;

/** One odd heading, such as "Total (€)" or "2024", does not make a line a row of data. */
export function areHeadings(names: string[]): boolean {
  const filled = names.filter(Boolean);
  // Most lines of prose fail by length alone, which is the cheaper test.
  const short = filled.filter((name) => name.length <= LONGEST_HEADING);
  if (!areMostOf(short, filled)) return false;
  return areMostOf(short.filter(isHeading), filled);
}
