import { checkLanguage, fitted, needsWholeLine } from "./languages";
import { findMentions, restoringEditsOutsideAddresses, type Restoring } from "./placeholders";
import { applyEdits, moved } from "./spans";

/** The end of a text that may yet become a placeholder, in brackets or bare, with a web address perhaps right after it. */
const BEGUN =
  /(?:<|&(?:l(?:t;?)?)?)?(?:(?:\\?\[|&#?\w{1,6};|［)[\p{L}\w '’.:\\-]{0,100}(?:&#?\w{0,6}|(?<=\d)\s*[htps:/]{0,8})?|&#?\w{0,6}|(?<!\w)[A-Z][A-Z\\_\d]{0,100}(?:(?<=\d)[htps:/]{1,8})?|\\)?$/u;
/** What follows a bare placeholder on its line tells whether it is a name in code. */
const AHEAD = 48;
/** What goes before it does too, and whether it is in a web address. */
const BEHIND = 240;

/** How much of a text can be restored now, whatever comes next. */
function settledLength(text: string): number {
  const tailStart = Math.max(0, text.length - BEHIND);
  const begun = tailStart + text.slice(tailStart).search(BEGUN);
  const undecidedFrom = Math.max(text.length - AHEAD, text.lastIndexOf("\n"));
  const bare = findMentions(text).find(({ end }) => end > undecidedFrom && /\d/.test(text[end - 1]!));
  if (!bare) return begun;
  const bracket = /(?:<|&lt;)?$/.exec(text.slice(Math.max(0, bare.start - 4), bare.start))![0];
  return Math.min(begun, bare.start - bracket.length);
}

/** Restores a reply that comes in chunks. It holds back only what could be the start of a placeholder, and in CSV and
 * YAML the line. */
export async function* restoreStream(
  chunks: AsyncIterable<string> | Iterable<string>,
  values: ReadonlyMap<string, string>,
  { language, spoken }: Restoring = {},
): AsyncGenerator<string> {
  checkLanguage(language);
  /** All that has come. How a value is written depends on the quotes and the code block that are open. */
  let whole = "";
  let holdsLines = needsWholeLine(whole, language);
  /** The end of what has been passed on, as it came, and then what is held back. */
  let text = "";
  let passed = 0;

  function pass(until: number): string {
    const edits = restoringEditsOutsideAddresses(text, values, spoken).filter(({ start }) => start >= passed);
    const end = edits.find((edit) => edit.start < until && until < edit.end)?.start ?? until;
    const offset = whole.length - text.length;
    const due = edits.filter((edit) => edit.end <= end).map((edit) => moved(edit, offset));
    const done = fitted(whole, due, language).map((edit) => moved(edit, -offset));
    const restored = applyEdits(text.slice(0, end), done).slice(passed);
    // A web address has no spaces, so it is kept whole however long it is.
    const forget = Math.max(0, text.slice(0, Math.max(0, end - BEHIND)).search(/\s\S*$/));
    text = text.slice(forget);
    passed = end - forget;
    return restored;
  }

  for await (const chunk of chunks) {
    if (typeof chunk !== "string") throw new TypeError("Each chunk of a reply must be a string. Decode bytes first.");
    text += chunk;
    whole += chunk;
    const settled = settledLength(text);
    if (chunk.includes("\n")) holdsLines = needsWholeLine(whole, language);
    const until = holdsLines ? text.lastIndexOf("\n", settled - 1) + 1 : settled;
    const restored = pass(Math.max(passed, Math.min(settled, until)));
    if (restored) yield restored;
  }
  const rest = pass(text.length);
  if (rest) yield rest;
}
