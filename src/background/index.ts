import { browser } from "wxt/browser";
import { SITES } from "../sites";
import { servePages } from "./serve-pages";
import { serveUi } from "./serve-ui";
import { openStores } from "./stores";

/** Registers every listener before the first `await`, as a worker that is woken by a message must. */
export function startBackground(): void {
  const stores = openStores();
  servePages(stores);
  serveUi(stores);
  // Values expire on sites that are no longer visited, too.
  browser.runtime.onStartup.addListener(() => {
    for (const { hosts } of SITES) void stores.normal.vault.sweep(hosts[0]);
  });
}
