import type { Governed } from "../engine/policy/schema";
import type { Sender } from "../protocol/transport";
import { siteKey } from "../sites";
import { linkPage } from "./link-rules";
import { policyAt } from "./site-state";
import type { Stores, WindowStores } from "./stores";

/** The chat that a message came from, with the stores for its kind of window. */
export interface Tab extends WindowStores {
  address: URL;
  site: string;
  tabId: number;
  frameId: number;
  policy: () => Promise<Governed>;
}

/** The link page speaks for the address that it holds. A frame with no address has its parent's origin. */
function addressOf({ url = "", origin }: Sender): URL | null {
  const prefix = `${linkPage()}?`;
  return URL.parse(url.startsWith(prefix) ? url.slice(prefix.length) : (origin ?? url));
}

export const admitTabs =
  (stores: Stores) =>
  (sender: Sender): Tab => {
    const { tab, frameId = 0 } = sender;
    const address = addressOf(sender);
    if (tab?.id === undefined || !address?.protocol.startsWith("http"))
      throw new Error("Only a chat tab may ask this.");
    const site = siteKey(address.hostname);
    return {
      ...stores[tab.incognito ? "private" : "normal"],
      address,
      site,
      tabId: tab.id,
      frameId,
      policy: () => policyAt(stores, site),
    };
  };
