import type { Governed } from "../../engine/policy/schema";
import type { Sender } from "../../protocol/transport";
import { siteKey } from "../../sites";
import { policyAt } from "../sites/site-state";
import type { Stores, WindowStores } from "../stores";

/** The chat that a message came from, with the stores for its kind of window. */
export interface Tab extends WindowStores {
  address: URL;
  site: string;
  tabId: number;
  frameId: number;
  policy: () => Promise<Governed>;
}

export type Admit = (sender: Sender) => Promise<Tab>;

export const admitTabs =
  (stores: Stores): Admit =>
  async ({ tab, frameId = 0, origin, url = "" }) => {
    // A frame with no address has its parent's origin.
    const address = URL.parse(origin ?? url);
    if (tab?.id === undefined || !address?.protocol.startsWith("http"))
      throw new Error("Only a chat tab may ask this.");
    if (tab.incognito) await stores.followPrivateSession();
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
