import { FROM_PAGE } from "../../protocol/messages";
import { connect } from "../../protocol/transport";
import { siteFor } from "../../sites";
import { isChatAddress } from "../../sites/chat-address";

const LOOK_MS = 300;

/**
 * Runs on the other pages of a host that has a chat, and reads nothing but their address. Such a site opens its chat
 * without loading a page, so the browser would never start the guard.
 */
export function lookOutForChat(): void {
  const site = siteFor(location.hostname);
  const timer = setInterval(() => {
    if (!isChatAddress(site, location)) return;
    clearInterval(timer);
    connect(FROM_PAGE)("site.entered", null).catch(reportError);
  }, LOOK_MS);
}
