import { browser, type Browser } from "wxt/browser";
import { SITES } from "../../sites";

const LOADS_MS = 60_000;

/**
 * Some sites run a link's prompt at once only if the person entered the address themselves. A page cannot tell that, and
 * the request's `Sec-Fetch-Site` can: https://www.w3.org/TR/fetch-metadata/#directly-user-initiated
 */
export function watchTypedLinks(): (tabId: number) => boolean {
  const typed = new Map<number, number>();
  const urls = SITES.filter(({ prefill }) => prefill.runsIfTyped).flatMap(({ scheme, hosts }) =>
    hosts.map((host) => `${scheme}://${host}/*`),
  );
  const onSend = ({ tabId, requestHeaders }: Browser.webRequest.OnSendHeadersDetails): void => {
    const from = requestHeaders?.find(({ name }) => name.toLowerCase() === "sec-fetch-site");
    if (from?.value === "none") typed.set(tabId, Date.now());
    else typed.delete(tabId);
  };
  // Chrome shows that header only on request, and Firefox does not know the word.
  const extra = import.meta.env.FIREFOX ? [] : (["extraHeaders"] as const);
  browser.webRequest.onSendHeaders.addListener(onSend, { urls, types: ["main_frame"] }, ["requestHeaders", ...extra]);
  return (tabId) => Date.now() - (typed.get(tabId) ?? 0) < LOADS_MS && typed.delete(tabId);
}
