import type { ToolCall } from "../../engine/tools";
import { readDom } from "../dom/text";
import { closest } from "../dom/roots";

const CONTROL = 'button, [role="button"], [role="menuitem"]';
const ALLOWS =
  /^(?:always |immer |toujours )?(?:allow|approve|zulassen|erlauben|autoriser|permitir|consenti|toestaan|允许|許可|허용)/i;
/** These mean yes in any dialog, so they count only in a card that the site's selectors know. */
const AGREES = /^(?:confirm|accept|run|yes|continue)/i;
const REFUSES =
  /^(?:deny|reject|decline|don.t allow|cancel|ablehnen|verweigern|refuser|denegar|rechazar|negar|rifiuta|weigeren|拒绝|拒否|거부)/i;
const ABOUT_A_TOOL =
  /\b(?:tool|connector|mcp|function)\b|wants to (?:run|use|call|talk)|\b(?:run|use) \S+ from\b|\b[a-z]{2,20}_[a-z_]{2,40}\b/i;
const NAMES = [
  /\b(?:run|use|call)(?: the)?(?: tool)? ["“`]?([\w.:-]{2,60})["”`]? (?:from|tool)\b/i,
  /\b([a-z]\w{0,30}_\w{2,40}|[a-z]{2,20}(?:[A-Z][a-z]+){1,5})\b/,
];
const FARTHEST = 6;
const LONGEST = 20_000;

const labelOf = (control: Element): string => (control.textContent.trim() || control.ariaLabel || "").slice(0, 40);

/** With no selector, a card is what holds a yes, a no, and talk of a tool, and is not the whole chat. */
function guessCard(control: Element): HTMLElement | undefined {
  let box = control.parentElement;
  for (let depth = 0; box && depth < FARTHEST && !box.matches("main, body"); depth++, box = box.parentElement) {
    const { text } = readDom(box);
    if (
      text.length > LONGEST ||
      /cookie/i.test(text.slice(0, 300)) ||
      box.querySelector('textarea, [contenteditable="true"]')
    )
      return undefined;
    if (ABOUT_A_TOOL.test(text) && [...box.querySelectorAll(CONTROL)].some((other) => REFUSES.test(labelOf(other)))) {
      return box.closest<HTMLElement>('[role="dialog"], dialog') ?? box;
    }
  }
  return undefined;
}

export interface Approval {
  card: HTMLElement;
  control: HTMLElement;
  /** The site would stop asking, and Chaperone with it. */
  lasting: boolean;
}

/** The approval that pressing this element would give, if any. */
export function approvalAt(element: Element | undefined, hints: string): Approval | undefined {
  const control = closest(element, CONTROL);
  const label = control ? labelOf(control) : "";
  if (!control || !(ALLOWS.test(label) || AGREES.test(label))) return undefined;
  const card = closest(control, hints) ?? (ALLOWS.test(label) ? guessCard(control) : undefined);
  return card && { card, control, lasting: /always|immer|toujours|siempre|sempre|altijd|for this chat/i.test(label) };
}

export function approvalIn(card: Element, hints: string): Approval | undefined {
  return Array.from(card.querySelectorAll(CONTROL), (control) => approvalAt(control, hints)).find(Boolean);
}

/** The arguments are the assistant's own words, so the name is never read from them. */
export function callIn(card: HTMLElement): ToolCall {
  const around = card.cloneNode(true) as HTMLElement;
  for (const control of around.querySelectorAll(CONTROL)) control.remove();
  const blocks = Array.from(around.querySelectorAll("pre, table, dl"), (block) => {
    block.remove();
    return readDom(block).text;
  });
  const { text } = readDom(around);
  const [words = ""] = text.split("{", 1);
  const named = card.dataset.toolName ?? around.querySelector<HTMLElement>("[data-tool-name]")?.dataset.toolName;
  const name =
    named ?? NAMES.map((pattern) => pattern.exec(words)?.[1]).find(Boolean) ?? words.trim().split("\n", 1)[0]!;
  return { name: name.slice(0, 80), details: (blocks.join("\n") || text).slice(0, LONGEST) };
}
