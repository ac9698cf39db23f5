import { browser } from "wxt/browser";
import { syncAccess } from "./access";
import { serveFiles } from "./files/serve";
import { servePages } from "./serve-pages";
import { serveUi } from "./serve-ui";
import { openStores } from "./stores";
import { admitTabs } from "./tab";
import { refreshTabs } from "./tabs";

/** Registers every listener before the first `await`, as a worker that is woken by a message must. */
export function startBackground(): void {
  const stores = openStores();
  servePages(stores, admitTabs(stores));
  serveFiles(stores, admitTabs(stores));
  serveUi(stores);

  const sync = async (): Promise<void> => syncAccess((await stores.settings.get()).addedSites);
  // The popup closes when the browser asks for a permission, so the answer is heard here.
  for (const event of [
    browser.runtime.onInstalled,
    browser.runtime.onStartup,
    browser.permissions.onAdded,
    browser.permissions.onRemoved,
  ]) {
    event.addListener(() => void sync());
  }

  // Chrome runs a second background for private windows, and the two share their settings.
  browser.storage.local.onChanged.addListener(() => {
    void stores.settings.reload().then((changed) => (changed ? refreshTabs() : undefined));
  });

  // Values expire on sites that are no longer visited, too.
  browser.runtime.onStartup.addListener(() => void stores.normal.vault.sweep());
}
