// The page is the document and its open shadow roots. These functions treat it as one tree.

export type Root = Document | ShadowRoot;

const roots = new Set<ShadowRoot>();
const listeners: ((root: Root) => void)[] = [];

export function noteRoot(root: Node | null): void {
  if (!(root instanceof ShadowRoot) || roots.has(root)) return;
  roots.add(root);
  for (const listener of listeners) listener(root);
  findRoots(root);
}

/** Looks for roots under a node. No event announces one, so this runs on new nodes and when the person acts. */
export function findRoots(node: ParentNode): void {
  if (node instanceof Element) noteRoot(node.shadowRoot);
  for (const element of node.querySelectorAll("*")) if (element.shadowRoot) noteRoot(element.shadowRoot);
}

/** Calls `listener` with the document, and with each root once it is found. */
export function onRoot(listener: (root: Root) => void): void {
  listeners.push(listener);
  for (const root of [document, ...roots]) listener(root);
}

export const shadowRoots = (): ShadowRoot[] => [...roots];

export function queryAll<T extends Element>(selector: string): T[] {
  for (const root of roots) if (!root.host.isConnected) roots.delete(root);
  return [document, ...roots].flatMap((root) => Array.from(root.querySelectorAll<T>(selector)));
}

/** The matches under one node, also in the shadow roots under it. */
export function queryWithin<T extends Element>(box: ParentNode, selector: string): T[] {
  const inner = [...roots].filter((root) => root !== box && isWithin(root.host, box));
  return [box, ...inner].flatMap((root) => Array.from(root.querySelectorAll<T>(selector)));
}

export const parentOf = (node: Node): ParentNode | null => (node instanceof ShadowRoot ? node.host : node.parentNode);

export function closest<T extends Element = HTMLElement>(
  element: Element | undefined,
  selector: string,
): T | undefined {
  const root = element?.getRootNode();
  return element?.closest<T>(selector) ?? (root instanceof ShadowRoot ? closest<T>(root.host, selector) : undefined);
}

export function isWithin(node: Node, ancestor: Node): boolean {
  const root = node.getRootNode();
  return ancestor.contains(node) || (root instanceof ShadowRoot && isWithin(root.host, ancestor));
}
