import { EDITABLE } from "../fields/field";
import { shadowRoots } from "../dom/roots";

/** Without brackets, which a highlighter may have put in elements of their own. */
const PLACEHOLDER = /[A-Z][A-Z_]*_\d+/g;
/** A list of chats quotes other conversations, and a draft's own placeholders are known from its text. */
const NOT_THE_CONVERSATION = `nav, aside, a[href], script, style, [role="navigation"], ${EDITABLE}`;

/** The placeholders in the conversation on screen, whoever sent them. */
export function shownPlaceholders(): string[] {
  const found = new Set<string>();
  const roots = [document.body, ...shadowRoots()];
  for (const root of roots) {
    if (!root.textContent.includes("_")) continue;
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const { data, parentElement } = walker.currentNode as Text;
      const names = data.includes("_") ? data.match(PLACEHOLDER) : null;
      if (names && !parentElement?.closest(NOT_THE_CONVERSATION)) for (const name of names) found.add(`[${name}]`);
    }
  }
  return [...found];
}
