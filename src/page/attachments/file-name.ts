import { isValue } from "../../engine/actions";
import { applyEdits } from "../../engine/spans";
import { t } from "../../i18n";
import type { FileCheck } from "../../protocol/records";
import { assess } from "../review/assessment";
import { editsOf, placeholdersOf } from "../review/items";
import type { Sent } from "../conversation/sent";
import { checkText } from "../connection/service";

/** Programs name their files by the time, in milliseconds, which would pass for a phone number. */
const TIMESTAMP = /(?<!\d)1\d{12}(?!\d)/g;

export interface NameCheck {
  groups: FileCheck["groups"];
  /** The name with its values hidden. */
  redacted: string;
  placeholders: string[];
}

/** Checks a file's name for values. It is read twice, since `_` may be part of an address or stand for a space. */
export async function checkName(name: string, sent: Sent): Promise<NameCheck> {
  const stem = name.replace(/\.[a-z\d]{1,5}$/i, "");
  const plain = stem.replace(TIMESTAMP, (digits) => " ".repeat(digits.length));
  const readings = new Set([plain, plain.replace(/_|(?<=\p{L})-(?=\p{L})/gu, " ")]);
  const checking = Promise.all(Array.from(readings, (text) => checkText({ text, origin: "file" }))).then((checks) => ({
    findings: checks.flatMap(({ findings }) => findings).filter(isValue),
    unchecked: [],
    ranges: [],
  }));
  const { items, failure } = await assess(stem, checking, () => true, sent);
  if (failure !== undefined) throw new Error(failure);
  const groups = items.map(({ finding: { title, reason, action, locked }, text, spans }) => ({
    title,
    reason,
    action,
    locked,
    count: spans.length,
    places: [t("in the file's name")],
    morePlaces: false,
    quote: text,
    isValue: true,
    hidden: false,
  }));
  const redacted = applyEdits(stem, editsOf(items)) + name.slice(stem.length);
  return { groups, redacted, placeholders: placeholdersOf(items) };
}
