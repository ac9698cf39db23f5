import { FROM_PAGE } from "../protocol/messages";
import { serve, type Sender } from "../protocol/transport";
import { HOST_PERMISSIONS, originPattern } from "../sites";
import { record } from "./audit/record";
import { checkFor } from "./check";
import { getModel } from "./model";
import type { Stores } from "./stores";
import type { Tab } from "./tab";
import { addToBadge, refreshTabs } from "./tabs";

export function servePages(stores: Stores, admit: (sender: Sender) => Tab): void {
  serve(FROM_PAGE, admit, {
    ping: () => null,
    async "site.state"(_, { site, address }) {
      const { disabledSites, addedSites, pausedUntil, dropDrafts } = await stores.settings.get();
      const guarded = [...HOST_PERMISSIONS, ...addedSites].includes(originPattern(address));
      return { enabled: guarded && !disabledSites.includes(site), pausedUntil, dropDrafts };
    },
    "model.warm"() {
      void getModel();
      return null;
    },
    async "text.check"(input, tab) {
      const { site, relay } = tab;
      const ranges = await relay.label(site, input.text, input.ranges ?? []);
      const { findings, unchecked } = await checkFor(tab, { ...input, ranges }, (await stores.settings.get()).policy);
      if (input.origin === "reply") await relay.note(site, input.text);
      return { findings, unchecked, ranges };
    },
    "vault.issue": ({ values, taken }, { site, vault }) => vault.issue(site, values, taken),
    "vault.lookup": (placeholders, { site, vault }) => vault.lookup(site, placeholders),
    async "choices.remember"(made, { choices }) {
      await choices.remember(made);
      await refreshTabs();
      return null;
    },
    async "audit.report"(report, tab) {
      await record(tab, report);
      return null;
    },
    async "badge.add"(count, { tabId }) {
      await addToBadge(tabId, count);
      return null;
    },
    async "link.approve"(text, { site, approvals }) {
      await approvals.add(site, text);
      return null;
    },
    "link.approved": (text, { site, approvals }) => approvals.has(site, text),
  });
}
