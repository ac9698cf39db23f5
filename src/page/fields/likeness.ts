import { closest, parentOf, queryAll } from "../dom/roots";
import { guessControls, saysSend, surroundings } from "./controls";
import { CODE_EDITOR, DIALOG, isAbove, isShown, ONE_LINE } from "./field";
import { ASKS, captionOf, CHATS, INSTRUCTS, KEEPS, labelOf, namesOf, SEARCHES } from "./labels";

/** The least score of a message box, and that of one that stands beside a better one. */
export const LIKELY = 2;
export const CERTAIN = 7;

const SEARCH = 'search, [role="search"], [role="searchbox"], [enterkeyhint="search"]';
const OTHER_INPUT =
  'input:not([type="hidden"], [type="file"], [type="submit"], [type="button"], [type="checkbox"], [type="radio"], [type="range"])';
const IDENTITY = /name|email|tel|code|password|address/;
const LINE_NUMBERS = ".cm-lineNumbers, .CodeMirror-linenumbers, .line-numbers";
const PROSE = /^(?:markdown|text|)$/;
export const TRANSCRIPT = '[role="log"], [role="feed"]';
export const SIDE_BAR = 'aside, nav, header, [role="complementary"], [role="navigation"], [data-testid$="sidebar" i]';
/** Fields whose common ancestor is at most this much taller than one of them are one form. */
const FORM_PIXELS = 400;
const TALL_SHARE = 0.5;
const DOCKED_SHARE = 0.75;

export interface Hints {
  send: string;
  stop: string;
  reply: string;
}

const wasTall = new WeakMap<Element, boolean>();

/** Whether a field is the size of a document. A message box grows with its text, so the first sight of it counts. */
export function isTall(field: HTMLElement): boolean {
  if (!wasTall.has(field) && field.offsetHeight > 0) wasTall.set(field, field.offsetHeight > TALL_SHARE * innerHeight);
  return wasTall.get(field) ?? false;
}

const holdsOtherInput = (box: ParentNode, field: Element): boolean =>
  Array.from(box.querySelectorAll(OTHER_INPUT)).some((other) => other !== field && isShown(other));

/** Many pages lay out a form with no form element. */
function isAmongInputs(field: HTMLElement): boolean {
  let box: ParentNode = field;
  for (let next = parentOf(box); next; next = parentOf(box)) {
    const height = next instanceof HTMLElement ? next.offsetHeight : 0;
    // The page's own root has no height when all that is in it is positioned.
    if (next === document.body || height > field.offsetHeight + FORM_PIXELS) break;
    box = next;
  }
  return holdsOtherInput(box, field);
}

export function isSearch(field: HTMLElement): boolean {
  if (closest(field, SEARCH)) return true;
  if (!field.matches(ONE_LINE)) return false;
  const label = labelOf(field);
  const suggests = field.role === "combobox" || !!(field as HTMLInputElement).list?.options.length;
  return suggests || (SEARCHES.test(`${label} ${namesOf(field)}`) && !ASKS.test(label));
}

const asksIdentity = (field: HTMLElement): boolean =>
  field.matches(ONE_LINE) && IDENTITY.test(field.getAttribute("autocomplete") ?? "");

/** A chat may take its messages in a code editor, but numbers no lines there, and names no programming language. */
const isCodeCell = (field: HTMLElement): boolean =>
  !!closest(field, CODE_EDITOR)?.querySelector(LINE_NUMBERS) || !PROSE.test(field.dataset.language ?? "");

/** Search, login and settings fields, and code cells, which nothing else about them can make a message box. */
export function isRuledOut(field: HTMLElement): boolean {
  const form = field.closest("form");
  return isSearch(field) || isCodeCell(field) || asksIdentity(field) || (!!form && holdsOtherInput(form, field));
}

/** Whether the page says that a field is for something other than asking: a login, code, a note, a name. */
export function isKnownAsOther(field: HTMLElement): boolean {
  const label = labelOf(field);
  if (ASKS.test(label)) return false;
  const names = [label.trim() || captionOf(field), namesOf(field), field.parentElement?.closest("[id]")?.id];
  const isLogin = asksIdentity(field) || !!field.closest("form")?.querySelector('[type="password" i]');
  return isLogin || isCodeCell(field) || (KEEPS.test(names.join(" ")) && !CHATS.test(label));
}

function wordScore(field: HTMLElement): number {
  const label = labelOf(field);
  if (ASKS.test(label)) return 2;
  if (INSTRUCTS.test(label)) return -4;
  if (KEEPS.test(label) || SEARCHES.test(label)) return -3;
  return CHATS.test(`${label} ${namesOf(field)}`) ? 2 : 0;
}

/** How much a field is like a chat's message box, among all the `fields` on the page. */
export function likeness(field: HTMLElement, fields: HTMLElement[], { send, stop, reply }: Hints): number {
  if (isRuledOut(field)) return -Infinity;
  const boxes = surroundings(field, fields, reply);
  const controls = guessControls(field, boxes, stop);
  const hasSend = field.enterKeyHint === "send" || controls.some((each) => each.matches(send) || saysSend(each));
  const dialog = closest(field, DIALOG);
  const isUnderChat = queryAll(`${TRANSCRIPT}, ${reply}`).some(
    (turns) =>
      (!dialog || dialog.contains(turns)) && (isAbove(turns, field) || isAbove(turns, field.parentElement ?? field)),
  );
  if ((dialog || closest(field, CODE_EDITOR)) && !hasSend && !isUnderChat) return -Infinity;

  const { top, bottom } = field.getBoundingClientRect();
  const isDocked = top > innerHeight / 2 && bottom > DOCKED_SHARE * innerHeight;
  const signs: [boolean, number][] = [
    [hasSend, 3],
    [controls.length > 0, 1],
    [isUnderChat, 2],
    [isDocked, 2],
    [!field.matches(ONE_LINE), 1],
    [fields.length === 1, 2],
    [!!closest(field, SIDE_BAR), -2],
    [isAmongInputs(field), -3],
    [isTall(field), -4],
  ];
  return signs.reduce((sum, [holds, weight]) => (holds ? sum + weight : sum), wordScore(field));
}
