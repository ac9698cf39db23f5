import { browser } from "wxt/browser";
import { FROM_UI } from "../protocol/messages";
import { serve, type Sender } from "../protocol/transport";
import { syncAccess } from "./access";
import { modelState } from "./model";
import type { Stores } from "./stores";
import { refreshTabs } from "./tabs";

function admit({ url }: Sender): void {
  if (!url?.startsWith(browser.runtime.getURL("/"))) throw new Error("Only Chaperone's own pages may ask this.");
}

export function serveUi({ settings, normal: { log, choices } }: Stores): void {
  serve(FROM_UI, admit, {
    "settings.get": () => settings.get(),
    async "settings.change"(change) {
      const changed = await settings.change(change);
      if (change.kind === "added-site") await syncAccess(changed.addedSites, change.added ? undefined : change.pattern);
      await refreshTabs();
      return changed;
    },
    "model.state": modelState,
    async "access.sync"() {
      await syncAccess((await settings.get()).addedSites);
      return null;
    },
    "audit.today": () => log.today(),
    "audit.list": ({ limit, logged }) => log.list(limit, logged),
    async "audit.clear"() {
      await log.clear();
      return null;
    },
    "choices.list": () => choices.list(),
    async "choices.forget"(id) {
      await choices.forget(id);
      await refreshTabs();
      return null;
    },
  });
}
