import { browser } from "wxt/browser";
import { TO_PAGE } from "../../protocol/messages";
import { connect } from "../../protocol/transport";
import { createQueue } from "../../engine/queue";

/** A frozen tab never answers. It refreshes by itself when it is shown again. */
const PATIENCE_MS = 500;

/** Tells open chats that their verdicts are out of date, and waits until they know. */
export async function refreshTabs(): Promise<void> {
  const tabs = await browser.tabs.query({});
  const told = tabs.flatMap(({ id }) => (id === undefined ? [] : [connect(TO_PAGE, id)("page.refresh", null)]));
  await Promise.race([Promise.allSettled(told), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
}

const badges = createQueue();

/** The badge holds the count itself, so the frames of a tab add up and the browser resets it with the page. */
export function addToBadge(tabId: number, more: number): Promise<unknown> {
  return badges(async () => {
    const count = (parseInt(await browser.action.getBadgeText({ tabId })) || 0) + more;
    return Promise.all([
      browser.action.setBadgeText({ tabId, text: count > 999 ? "999+" : count > 0 ? String(count) : "" }),
      browser.action.setBadgeBackgroundColor({ tabId, color: "#0f6e63" }),
      browser.action.setBadgeTextColor({ tabId, color: "#ffffff" }),
    ]);
  });
}
