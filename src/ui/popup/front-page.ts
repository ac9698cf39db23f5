import { browser } from "wxt/browser";
import { TO_PAGE, type Coverage } from "../../protocol/messages";
import { connect } from "../../protocol/transport";

/** The tab under the popup. */
export interface FrontPage {
  /** Absent on the browser's own pages, where no extension can run. */
  address?: URL;
  tabId?: number;
  incognito?: boolean;
  /** What the guard in the page says of itself, if there is one. */
  coverage?: Coverage;
}

let opened: Promise<{ id?: number }[]> | undefined;

export async function frontPage(): Promise<FrontPage> {
  // It stays the same tab while the browser's permission prompt has the focus.
  opened ??= browser.tabs.query({ active: true, currentWindow: true });
  const [front] = await opened;
  const tab = front?.id === undefined ? undefined : await browser.tabs.get(front.id);
  const coverage =
    tab?.id === undefined ? undefined : await connect(TO_PAGE, tab.id)("page.coverage", null).catch(() => undefined);
  const top = URL.parse(tab?.url ?? "");
  // The chat may be a frame in a page of another site.
  const address = coverage && coverage.origin !== top?.origin ? new URL(coverage.origin) : top;
  if (!address || !/^https?:$/.test(address.protocol)) return {};
  return {
    address,
    coverage,
    tabId: tab?.id,
    incognito: tab?.incognito,
  };
}

/** Has the page ask for a click on its message box, and gets out of the way. */
export async function startPointing(tabId: number): Promise<void> {
  await connect(TO_PAGE, tabId)("page.point", null);
  window.close();
}

export async function reloadPage(tabId: number): Promise<void> {
  await browser.tabs.reload(tabId);
  window.close();
}
