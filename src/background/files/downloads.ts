import { browser } from "wxt/browser";
import type { Download } from "../../protocol/records";
import { restorePageFor } from "../../protocol/restore-page";
import type { Tab } from "../messages/sender";

/** The page asks as soon as it has loaded. */
const KEPT_MS = 20_000;
const waiting = new Map<string, Download>();

export const takeDownload = (id: string): Download | null => waiting.get(id) ?? null;

export async function openRestorePage({ site, tabId }: Tab, conversation: string, download?: Download): Promise<void> {
  const id = crypto.randomUUID();
  if (download) waiting.set(id, download);
  setTimeout(() => waiting.delete(id), KEPT_MS);
  const { incognito, windowId, index } = await browser.tabs.get(tabId);
  await browser.tabs.create({ url: restorePageFor({ site, conversation, incognito }, id), windowId, index: index + 1 });
}
