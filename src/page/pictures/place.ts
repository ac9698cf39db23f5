import { SITES } from "../../sites";
import type { GateParts } from "../composer/parts";
import { conversationKey } from "../conversation/key";
import { closest, queryAll } from "../dom/roots";
import { anyOf } from "../dom/selectors";
import { isAbove } from "../fields/field";
import { SIDE_BAR, TRANSCRIPT } from "../fields/likeness";

/** What Markdown makes. A picture in it is in somebody's text, whether or not that is known for a reply. */
const RUNNING_TEXT = "p, li, td, th, dd, blockquote, h1, h2, h3, h4, h5, h6";
const FURNITURE = `${SIDE_BAR}, footer, [role="banner"], [role="menu"]`;
/** A reply that may write markup can make its own `<aside>`. */
const TURN = `${TRANSCRIPT}, article, [class*="markdown" i], [class*="prose"], [class*="message" i]`;

/**
 * Whether the site itself put a picture where it is. Any other may come from a reply, and waits. Its address is never
 * looked at, since a single word or figure in it can be the secret.
 */
export function isSitesOwn(element: Element, { site, locator, drafts }: GateParts): boolean {
  const reply = anyOf(site.reply);
  const knowsTurns = queryAll(reply).length > 0;

  function isFurniture(): boolean {
    const furniture = closest(element, FURNITURE);
    const box = locator.box();
    if (!furniture || closest(furniture.parentElement ?? undefined, `${TURN}, ${RUNNING_TEXT}`)) return false;
    if (!box) return true;
    return !furniture.contains(box) && (!!furniture.parentElement?.contains(box) || !isAbove(furniture, box));
  }

  // Each of these sites gives a conversation an address of its own.
  const isNewChat =
    SITES.includes(site) && site.reply.length > 0 && !knowsTurns && !drafts.used() && !conversationKey(location).hasId;

  // One that is loaded before it joins the page could be bound for anywhere.
  if (!element.isConnected) return isNewChat;
  if (closest(element, `head, ${anyOf(site.galleries)}`)) return true;
  if (closest(element, reply)) return false;
  if (isFurniture()) return true;
  return !closest(element, RUNNING_TEXT) && (knowsTurns || isNewChat);
}
