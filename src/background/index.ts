import { browser } from "wxt/browser";
import { PAUSE_MINUTES } from "../protocol/ui-messages";
import { syncAccess } from "./sites/access";
import { serveFiles } from "./files/serve";
import { dropTabRules, syncImageRules, watchChatRequests } from "./sites/image-rules";
import { serveNormalWindow } from "./messages/normal-window";
import { servePages } from "./messages/serve-pages";
import { serveReplies } from "./messages/serve-replies";
import { applyChange, serveUi } from "./messages/serve-ui";
import { SETTINGS_KEY } from "./settings/settings";
import { EXPORT_ALARM, openStores, type Stores, type WindowStores } from "./stores";
import { admitTabs } from "./messages/sender";
import { refreshTabs } from "./messages/broadcast";

const SWEEP_ALARM = "sweep";

async function sweepVault({ vault, sent }: WindowStores): Promise<void> {
  await vault.sweep();
  const kept = new Set((await vault.list()).map(({ site, id }) => `${site} ${id}`));
  await sent.sweep((site, placeholder) => kept.has(`${site} ${placeholder}`));
}

/** Values and entries expire on sites that are no longer visited, and in a browser that is never closed. */
async function sweep({ settings, normal, exporter }: Stores): Promise<void> {
  await Promise.allSettled([
    sweepVault(normal),
    normal.log.prune((await settings.get()).retentionDays),
    exporter.flush(),
  ]);
}

async function togglePause(stores: Stores): Promise<void> {
  const paused = (await stores.settings.get()).pausedUntil > Date.now();
  await applyChange(stores, { kind: "pause", minutes: paused ? 0 : PAUSE_MINUTES });
}

async function greet({ grants }: Stores, isFirstRun: boolean): Promise<void> {
  const lacksNewSite = await grants.lacksNewSite();
  if (isFirstRun || lacksNewSite)
    await browser.tabs.create({ url: browser.runtime.getURL(`/options.html#${isFirstRun ? "welcome" : "sites"}`) });
}

/** Registers every listener before the first `await`, as a worker that is woken by a message must. */
export function startBackground(): void {
  const stores = openStores();
  const admit = admitTabs(stores);
  servePages(stores, admit);
  serveReplies(stores, admit);
  serveFiles(admit);
  serveUi(stores);
  watchChatRequests(stores);

  const follow = (): Promise<void> => syncImageRules(stores).then(refreshTabs);
  function sync(): Promise<unknown> {
    stores.grants.forget();
    return Promise.all([syncAccess(stores), follow()]);
  }
  // The popup closes when the browser asks for a permission, so the answer is heard here.
  for (const event of [
    browser.runtime.onInstalled,
    browser.runtime.onStartup,
    browser.permissions.onAdded,
    browser.permissions.onRemoved,
  ]) {
    event.addListener(() => void sync());
  }

  browser.storage.onChanged.addListener((changes, area) => {
    if (area === "managed")
      void stores.managed
        .reload()
        .then(follow)
        .then(() => stores.exporter.flush());
    // Chrome runs a second background for private windows, and the two share their settings.
    else if (area === "local" && SETTINGS_KEY in changes)
      void stores.settings.reload().then((changed) => (changed ? follow() : undefined));
  });
  browser.commands.onCommand.addListener(() => void togglePause(stores));
  browser.tabs.onRemoved.addListener((tabId) => void dropTabRules(tabId));
  // Chrome's other background sees no private window, and would take that for the end of the session.
  if (import.meta.env.FIREFOX || browser.extension.inIncognitoContext) {
    for (const event of [browser.windows.onCreated, browser.windows.onRemoved])
      event.addListener(() => void stores.followPrivateSession());
  }
  if (browser.extension.inIncognitoContext) return;

  serveNormalWindow();
  for (const event of [browser.runtime.onInstalled, browser.runtime.onStartup]) {
    event.addListener(
      () => void Promise.all([sweep(stores), browser.alarms.create(SWEEP_ALARM, { periodInMinutes: 360 })]),
    );
  }
  browser.alarms.onAlarm.addListener(
    ({ name }) => void (name === EXPORT_ALARM ? stores.exporter.flush() : sweep(stores)),
  );
  browser.runtime.onInstalled.addListener(({ reason }) => void greet(stores, reason === "install"));
}
