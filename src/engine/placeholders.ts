import { checkLanguage, fitted } from "./languages";
import { formAt, partOf, type Spoken } from "./people/spoken";
import { applyEdits, mergeOverlaps, type Edit } from "./spans";
import { issuedLabel } from "./translated-labels";
import type { Span } from "./types";

export interface Mention extends Span {
  /** The placeholder as it was issued, however the text spells it. */
  placeholder: string;
  /** The part of a name that it asks for. */
  part?: keyof Spoken;
  /** A case ending that was written inside its brackets. */
  ending?: string;
}

export interface Redaction {
  text: string;
  /** Placeholder to real value. */
  values: Map<string, string>;
}

// Assistants change the case, escape the underscore for Markdown, or drop the brackets. Without brackets only the
// exact upper-case form counts, so that "email 1" in prose and `email_1` in code stay as they are.
const GAP = String.raw`(?:\\?_|[ -])`;
const OPEN = String.raw`(?:\\?\[|&#0?91;|&#x5[bB];|&l(?:sqb|brack);|［)`;
const CLOSE = String.raw`(?:\\?\]|&#0?93;|&#x5[dD];|&r(?:sqb|brack);|］)`;
const PART = String.raw`(?:\\?_|'s |[.:] ?| )(?:(?<given>FIRST|GIVEN|[Ff]irst|[Gg]iven)|LAST|FAMILY|SUR|[Ll]ast|[Ff]amily|[Ss]ur)(?:${GAP}?(?:NAME|[Nn]ame))?`;
const ENDING = String.raw`['’:-]?[\p{Ll}\p{Lo}]{1,4}`;
const BRACKETED = String.raw`${OPEN} ?(?<words>\p{L}{1,20}(?:${GAP}\p{L}{1,20}){0,3})${GAP}?(?<number>\d{1,7})(?:(?<part>${PART})|(?<ending>${ENDING}))? ?${CLOSE}`;
const BARE = String.raw`(?<![\w])(?<label>[A-Z]{1,20}(?:\\?_[A-Z]{1,20}){0,3})\\?_(?<count>\d{1,7})(?!\w)`;
const MENTION = new RegExp(`${BRACKETED}|${BARE}`, "gu");

export const placeholderFor = (label: string, number: number): string => `[${label}_${number}]`;

export const labelIn = (placeholder: string): string => placeholder.slice(1, placeholder.lastIndexOf("_"));

/** The placeholders in a text of our own making, where none is misspelt. */
export const issuedIn = (text: string): string[] => text.match(/\[[A-Z][A-Z_]*_\d+\]/g) ?? [];

/** Everything in the text that could be a placeholder. Whether it was issued is for the caller to know. */
export function findMentions(text: string): Mention[] {
  const mentions: Mention[] = [];
  for (const match of text.matchAll(MENTION)) {
    const end = match.index + match[0].length;
    // A stream that stops at "[EMAIL_1" may go on to "[EMAIL_12]".
    const { words, number, part, given, ending, label: bare, count } = match.groups!;
    if (bare && text[match.index - 1] === "[" && end === text.trimEnd().length) continue;
    const label = issuedLabel(words ?? bare!);
    if (!/^[A-Z_]+$/.test(label) || (part && label !== "PERSON")) continue;
    // Markdown escapes both brackets. A lone backslash belongs to the text, as in a Windows path.
    const start = match[0].startsWith("\\") && !match[0].endsWith("\\]") ? match.index + 1 : match.index;
    mentions.push({
      start,
      end,
      placeholder: placeholderFor(label, Number(number ?? count)),
      ...(part && { part: given ? "given" : "family" }),
      ...(ending && { ending }),
    });
  }
  return mentions;
}

/** What comes before or after a name in code: a variable, a member, a key, an argument, or an assignment to it. */
const NAMES_BEFORE =
  /(?:[$%]|\$?\{\{? ?|[\w)\]]\.|[\w)\]][[(]["']?|[\w"'] ?[=+] ?|\b(?:const|let|var|export|import|return|echo|unset) )$/;
const NAMES_AFTER = /^(?:["']? ?[=(]|["']:|\.\w+\(|;$)/;
const IN_ADDRESS = /\/\/[^\s"']*$/;

function isNameInCode(text: string, { start, end, placeholder }: Mention): boolean {
  const written = text.slice(start, end);
  const before = text.slice(Math.max(0, start - 200), start);
  // An index such as `rows[email1]`. As it was issued, it is a placeholder wherever it stands.
  if (/[;］]$/.test(written)) return false;
  if (written.endsWith("]")) return written.replaceAll("\\", "") !== placeholder && /[\w)\]]$/.test(before);
  const after = text.slice(end, end + 40).split("\n")[0]!;
  return !IN_ADDRESS.test(before) && (NAMES_BEFORE.test(before.slice(-12)) || NAMES_AFTER.test(after));
}

/** The mentions that stand for a value, with any angle brackets. `os.environ["API_KEY_1"]` is none. */
export function restorableMentions(text: string): Mention[] {
  return findMentions(text).flatMap((mention) => {
    const { start, end } = mention;
    const brackets = [
      ["<", ">"],
      ["&lt;", "&gt;"],
    ] as const;
    const around = brackets.find(([open, close]) => text.endsWith(open, start) && text.startsWith(close, end));
    // Around a whole placeholder they are the text's own, as in `Ana <[EMAIL_1]>`.
    if (around && /\d/.test(text[end - 1]!))
      return [{ ...mention, start: start - around[0].length, end: end + around[1].length }];
    return isNameInCode(text, mention) ? [] : [mention];
  });
}

/** The placeholders that a text has of its own, now or once `spans` are replaced and words fall apart at their edges. */
export function ownPlaceholders(text: string, spans: readonly Span[] = []): string[] {
  const gaps = mergeOverlaps(spans).map(({ start, end }) => ({ start, end, text: "[.]" }));
  return [...new Set([text, applyEdits(text, gaps)].flatMap(findMentions).map(({ placeholder }) => placeholder))];
}

/** The first number after `last` whose placeholder is not `taken`. */
export function nextNumber(label: string, last: number, taken: ReadonlySet<string>): number {
  let number = last + 1;
  while (taken.has(placeholderFor(label, number))) number++;
  return number;
}

/**
 * A numbered placeholder for each span. Equal values share one, and none clashes with the text's own. `values` has the
 * placeholders given so far, and gets the new ones.
 */
export function placeholderEdits(
  text: string,
  spans: readonly (Span & { label: string; value?: string })[],
  values = new Map<string, string>(),
): Edit[] {
  const taken = new Set(spans.length ? [...ownPlaceholders(text, spans), ...values.keys()] : []);
  const issued = new Map(Array.from(values, ([placeholder, value]) => [value, placeholder]));
  const counters = new Map<string, number>();
  return mergeOverlaps(spans).map(({ start, end, label, value = text.slice(start, end) }): Edit => {
    if (!issued.has(value)) {
      counters.set(label, nextNumber(label, counters.get(label) ?? 0, taken));
      issued.set(value, placeholderFor(label, counters.get(label)!));
      values.set(issued.get(value)!, value);
    }
    return { start, end, text: issued.get(value)! };
  });
}

/** Replaces the spans with placeholders. */
export function redact(text: string, spans: readonly (Span & { label: string })[]): Redaction {
  const values = new Map<string, string>();
  const bare = spans.map(({ start, end, label }) => ({ start, end, label }));
  return { text: applyEdits(text, placeholderEdits(text, bare, values)), values };
}

type Values = ReadonlyMap<string, string>;
type Forms = ReadonlyMap<string, Spoken>;

/** What a mention reads as. With `spoken`, a person is named as the sentence calls for. Nothing, for a part that a name lacks. */
export function readingOf(
  text: string,
  { start, part, ending = "" }: Mention,
  value: string,
  spoken?: Spoken,
): string | undefined {
  return part ? partOf(value, part, spoken) : (formAt(text, start, spoken) ?? value) + ending;
}

/** The edits that put real values back. */
export function restoringEdits(text: string, values: Values, spoken?: Forms): Edit[] {
  return restorableMentions(text).flatMap((mention): Edit[] => {
    const { start, end, placeholder } = mention;
    const value = values.get(placeholder);
    const reading = value === undefined ? value : readingOf(text, mention, value, spoken?.get(placeholder));
    return reading === undefined ? [] : [{ start, end, text: reading }];
  });
}

export interface RestoreOptions {
  /** What the whole text is written in, such as `json`. Without it, only labelled code blocks count. */
  language?: string;
}

export type Restoring = RestoreOptions & { spoken?: Forms };

/** Puts real values back in place of the placeholders that `values` knows. */
export function restore(text: string, values: Values, { language, spoken }: Restoring = {}): string {
  checkLanguage(language);
  return applyEdits(text, fitted(text, restoringEdits(text, values, spoken), language));
}

/** None of these lies inside a web address, which would carry the value to whoever wrote it. */
export function restoringEditsOutsideAddresses(text: string, values: Values, spoken?: Forms): Edit[] {
  let offset = 0;
  return text.split(/((?:https?:)?\/\/[^\s<>"]+)/i).flatMap((part, index) => {
    const from = offset;
    offset += part.length;
    const edits = index % 2 ? [] : restoringEdits(part, values, spoken);
    return edits.map((edit) => ({ ...edit, start: from + edit.start, end: from + edit.end }));
  });
}

export function restoreOutsideAddresses(text: string, values: Values, { language, spoken }: Restoring = {}): string {
  checkLanguage(language);
  return applyEdits(text, fitted(text, restoringEditsOutsideAddresses(text, values, spoken), language));
}
