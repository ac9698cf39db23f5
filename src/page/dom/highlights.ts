import type { Action } from "../../engine/types";
import { adoptStyles } from "./elements";
import styles from "./page.css?inline";
import type { Root } from "./roots";

export interface Mark {
  range: Range;
  action: Action;
}

const owned = new WeakMap<Element, Mark[]>();
const highlights = new Map<Action, Highlight>();

/** The names match the `::highlight` rules in page.css. */
function highlightFor(action: Action): Highlight {
  const highlight = highlights.get(action) ?? new Highlight();
  highlights.set(action, highlight);
  // Set each time, since a site may clear the registry for its own marks.
  CSS.highlights.set(`chaperone-${action}`, highlight);
  return highlight;
}

const styled = new WeakSet<Node>();

/** Adds page.css where the element is, since a document's styles do not reach into its shadow roots. */
export function stylePage(element: Element): void {
  const root = element.getRootNode();
  if (!styled.has(root) && "adoptedStyleSheets" in root) styled.add(adoptStyles(root as Root, styles));
}

/** Replaces the marks in one editor or reply. The site's DOM, caret and undo history are not touched. */
export function setMarks(owner: Element, marks: Mark[]): void {
  for (const { range, action } of owned.get(owner) ?? []) highlightFor(action).delete(range);
  for (const { range, action } of marks) highlightFor(action).add(range);
  if (marks.length) stylePage(owner);
  owned.set(owner, marks);
}
