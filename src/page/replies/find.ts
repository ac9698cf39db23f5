import { findMentions } from "../../engine/placeholders";
import type { GateParts } from "../composer/parts";
import { isBlock, isText } from "../dom/text";
import { fieldAt, isAbove, MULTILINE } from "../fields/field";
import { anyOf } from "../dom/selectors";
import { OURS } from "./splits";

const NEVER = `textarea, ${OURS}, head, script, style, select, svg`;
/** The page's furniture, unless the whole chat happens to be inside it. */
const FURNITURE =
  'nav, aside, header, footer, [role="navigation"], [role="complementary"], [role="banner"], [role="menu"], [role="listbox"], [role="tooltip"]';

/**
 * Finds replies by the site's selectors. Until those have matched anything, it goes by behaviour: each paragraph that
 * appears once the person has written something counts as a reply, and so does one that holds a placeholder.
 */
export interface ReplyFinder {
  /** Whether the selectors have matched. */
  certain(): boolean;
  /** Whether an element is in a reply, or with no selector to tell, in running text outside the page's furniture. */
  holds(element: Element): boolean;
  /** The replies that a new or changed node is in, or holds. */
  at(node: Node): Element[];
}

const elementOf = (node: Node): Element | null => (node instanceof Element ? node : node.parentElement);

export function createReplyFinder({ site, drafts, locator }: GateParts): ReplyFinder {
  const own = anyOf(site.own);
  const selector = `${anyOf(site.reply)}:not(${own}, ${own} *)`;
  let certain = false;

  /** Sites' selectors can nest, and the outermost match is the reply. */
  function outermost(element: Element | null): Element | undefined {
    let found: Element | undefined;
    for (let next = element?.closest(selector); next; next = next.parentElement?.closest(selector)) found = next;
    return found;
  }

  function paragraphOf(text: Text): Element | undefined {
    let block = text.parentElement;
    if (!block || block.closest(`${NEVER}, ${own}`)) return undefined;
    const field = fieldAt(block);
    if (field) return findMentions(text.data).length && locator.roleOf(field) === "card" ? field : undefined;
    const furniture = block.closest(FURNITURE);
    if (furniture && !furniture.querySelector(MULTILINE)) return undefined;
    while (!isBlock(block) && block.parentElement && block.parentElement !== document.body) block = block.parentElement;
    const label = text.parentElement?.closest("button");
    if (label && label !== block && block.contains(label)) return undefined;
    return block === document.body || block.querySelector(MULTILINE) ? undefined : block;
  }

  function paragraphsAt(node: Node): Element[] {
    const texts = isText(node) ? [node] : [];
    const walker = document.createTreeWalker(node, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) texts.push(walker.currentNode as Text);
    const used = texts.length > 0 && drafts.used();
    return texts.flatMap((text) =>
      text.data.trim() && (used || findMentions(text.data).length) ? (paragraphOf(text) ?? []) : [],
    );
  }

  function isInConversation(element: Element): boolean {
    const box = element.closest("p, li, td") ? undefined : locator.box();
    return !!element.closest("p, li, td") || (!!box && drafts.used() && isAbove(element.parentElement ?? element, box));
  }

  return {
    certain: () => certain,
    holds: (element) =>
      !!element.closest(selector) ||
      (!certain && isInConversation(element) && !element.closest(`${NEVER}, ${MULTILINE}, ${FURNITURE}`)),
    at(node) {
      const around = outermost(elementOf(node));
      const inside = "querySelectorAll" in node && !around ? (node as ParentNode).querySelectorAll(selector) : [];
      const matched = around ? [around] : Array.from(inside, (match) => outermost(match) ?? match);
      certain ||= matched.length > 0;
      return certain ? matched : paragraphsAt(node);
    },
  };
}
