import type { Action } from "../engine/types";

export interface Mark {
  range: Range;
  action: Action;
}

const owned = new WeakMap<Element, Mark[]>();
const highlights = new Map<Action, Highlight>();

/** The names match the `::highlight` rules in page.css. */
function highlightFor(action: Action): Highlight {
  let highlight = highlights.get(action);
  if (!highlight) highlights.set(action, (highlight = new Highlight()));
  // Set each time, since a site may clear the registry for its own marks.
  CSS.highlights.set(`chaperone-${action}`, highlight);
  return highlight;
}

/** Replaces the marks in one editor or reply. The site's DOM, caret and undo history are not touched. */
export function setMarks(owner: Element, marks: Mark[]): void {
  for (const { range, action } of owned.get(owner) ?? []) highlightFor(action).delete(range);
  for (const { range, action } of marks) highlightFor(action).add(range);
  owned.set(owner, marks);
}
