import { h } from "../dom/elements";
import { readDom } from "../dom/text";

export interface Copied {
  text: string;
  html?: string;
}

/** Rows and cells mean nothing without the elements around them. */
const TABLE_PART = "table, thead, tbody, tfoot, tr";

/** Firefox selects cells as one range each, so ranges share the copies of their row and table. */
function copyOf(ranges: Range[]): HTMLElement {
  const box = h("div");
  const copies = new Map<Node, Node>();
  function holderFor(node: Node | null): Node {
    if (!(node instanceof Element) || !node.matches(TABLE_PART)) return box;
    if (!copies.has(node)) copies.set(node, holderFor(node.parentNode).appendChild(node.cloneNode()));
    return copies.get(node)!;
  }
  for (const range of ranges) holderFor(range.commonAncestorContainer).appendChild(range.cloneContents());
  return box;
}

/** The selection as the site's own DOM has it, which is with placeholders. */
export function selected(target: Element | undefined): Copied {
  if (target instanceof HTMLTextAreaElement || target instanceof HTMLInputElement)
    return { text: target.value.slice(target.selectionStart ?? 0, target.selectionEnd ?? 0) };
  const selection = (target?.getRootNode() as Partial<Document> | undefined)?.getSelection?.() ?? getSelection();
  const box = copyOf(Array.from({ length: selection?.rangeCount ?? 0 }, (_, index) => selection!.getRangeAt(index)));
  const html = box.innerHTML;
  // As browsers copy a table, and as spreadsheets take one: a line for each row, and a tab between cells.
  for (const table of box.querySelectorAll("table")) {
    const lines = Array.from(table.rows, ({ cells }) =>
      Array.from(cells, (cell) =>
        readDom(cell)
          .text.trim()
          .replace(/\s*\n\s*/g, " "),
      ).join("\t"),
    );
    table.replaceWith(h("div", {}, [table.caption?.textContent ?? [], lines].flat().join("\n")));
  }
  return { text: readDom(box).text, html };
}
