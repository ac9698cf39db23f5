// An editor takes any element that is added to it for content, and undoes or saves it. It does not notice a shadow
// root. So a line with a placeholder gets a closed one, which draws a copy of that line with the value in it.
import { isText, type DomText } from "../dom/text";
import { adoptStyles, h } from "../dom/elements";
import styles from "./covers.css?inline";
import { partsOf, unseenSlot, type Cover, type Part } from "./splits";

/** https://dom.spec.whatwg.org/#valid-shadow-host-name */
const CAN_HOST = "span, p, div, blockquote, h1, h2, h3, h4, h5, h6, article, section";
const COPIED = (
  "display color background-color font-family font-size font-style font-weight text-decoration white-space " +
  "list-style-type margin padding"
).split(" ");

const roots = new WeakMap<Element, ShadowRoot>();

function copyOf(node: Node, parts: Map<Text, Part[]>): Node[] {
  if (isText(node)) {
    let done = 0;
    const covered = (parts.get(node) ?? []).flatMap(({ start, end, cover }) => {
      const before = new Text(node.data.slice(done, start));
      done = end;
      return cover ? [before, cover.draw()] : [before];
    });
    return [...covered, new Text(node.data.slice(done))];
  }
  if (!(node instanceof HTMLElement)) return [];
  const copy = h(node.localName === "br" ? "br" : "span", {}, ...copiesIn(node, parts));
  const style = getComputedStyle(node);
  for (const name of COPIED) copy.style.setProperty(name, style.getPropertyValue(name));
  return [copy];
}

const copiesIn = (parent: Element, parts: Map<Text, Part[]>): Node[] =>
  Array.from(parent.childNodes).flatMap((child) => copyOf(child, parts));

function rootOf(host: Element): ShadowRoot | undefined {
  try {
    if (!roots.has(host)) roots.set(host, adoptStyles(host.attachShadow({ mode: "closed" }), styles));
  } catch {
    // It has one already.
  }
  return roots.get(host);
}

/** A shadow root cannot be taken off. With only a slot in it, the element is drawn and edited as it was. */
export const removeRendition = (host: Element): void => roots.get(host)?.replaceChildren(h("slot"));

/** Draws the covers, and gives the elements that now show a copy. */
export function applyRenditions(dom: DomText, covers: readonly Cover[]): Element[] {
  const parts = partsOf(dom, covers);
  const all = [...new Set(Array.from(parts.keys(), (node) => node.parentElement?.closest(CAN_HOST)))];
  const hosts = all.filter(
    (host): host is Element => !!host && !all.some((other) => other !== host && other?.contains(host)),
  );
  for (const host of hosts) rootOf(host)?.replaceChildren(unseenSlot(), ...copiesIn(host, parts));
  return hosts;
}
