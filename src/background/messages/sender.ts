import type { Governed } from "../../engine/policy/schema";
import { inForce } from "../../protocol/in-force";
import type { Settings } from "../../protocol/stored";
import type { Sender } from "../../protocol/transport";
import { siteKey } from "../../sites";
import { overviewOf } from "../settings/overview";
import type { Stores, WindowStores } from "../stores";

/** The chat that a message came from, with the stores for its kind of window. */
export interface Tab extends WindowStores {
  address: URL;
  site: string;
  tabId: number;
  frameId: number;
  policy: () => Promise<Governed>;
  settings: () => Promise<Settings>;
}

export type Admit = (sender: Sender) => Promise<Tab>;

/**
 * The sender's own address comes first. Its `origin` is "null" in a sandboxed frame, and Firefox takes that from the page
 * that the tab shows when the message arrives, which after `pagehide` is the next one. It serves only for a frame with no
 * address, which has its parent's origin.
 */
const addressOf = ({ url, origin }: Sender): URL | undefined =>
  [url, origin].map((each) => URL.parse(each ?? "") ?? undefined).find((each) => each?.protocol.startsWith("http"));

export const admitTabs =
  (stores: Stores): Admit =>
  async (sender) => {
    const { tab, frameId = 0 } = sender;
    const address = addressOf(sender);
    if (tab?.id === undefined || !address) throw new Error("Only a chat tab may ask this.");
    if (tab.incognito) await stores.followPrivateSession();
    const site = siteKey(address.hostname);
    return {
      ...stores[tab.incognito ? "private" : "normal"],
      address,
      site,
      tabId: tab.id,
      frameId,
      policy: async () => inForce(await overviewOf(stores), address).policy,
      settings: async () => (await overviewOf(stores)).settings,
    };
  };
