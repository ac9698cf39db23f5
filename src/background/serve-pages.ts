import { findRule } from "../engine/catalogue";
import { scan } from "../engine/scan";
import type { Finding } from "../engine/types";
import { FROM_PAGE } from "../protocol/messages";
import type { DescribedFinding } from "../protocol/records";
import { serve, type Sender } from "../protocol/transport";
import { siteKey } from "../sites";
import { toAuditEntry } from "./audit/entry";
import { getModel } from "./model";
import { createQueue } from "./queue";
import type { Stores, WindowStores } from "./stores";
import { refreshTabs, setBadge } from "./tabs";

interface Tab extends WindowStores {
  site: string;
  tabId: number;
}

function describe(finding: Finding): DescribedFinding {
  const rule = findRule(finding.rule);
  return { ...finding, title: rule?.title ?? finding.rule, reason: rule?.reason ?? "" };
}

export function servePages(stores: Stores): void {
  // A decision must land after the report that it replaces.
  const reports = createQueue();

  function admit({ tab, url }: Sender): Tab {
    if (tab?.id === undefined || !url?.startsWith("http")) throw new Error("Only a chat tab may ask this.");
    return { ...stores[tab.incognito ? "private" : "normal"], site: siteKey(new URL(url).hostname), tabId: tab.id };
  }

  serve(FROM_PAGE, admit, {
    async "site.state"(_, { site }) {
      const { disabledSites, pausedUntil } = await stores.settings.get();
      return { enabled: !disabledSites.includes(site), pausedUntil };
    },
    "model.warm"() {
      void getModel();
      return null;
    },
    async "text.check"(input, { site, choices }) {
      const model = await getModel();
      const { findings, unchecked } = await scan(input, model, (await stores.settings.get()).policy, site);
      const chosen = input.origin === "reply" ? findings : await choices.apply(input.text, findings);
      return { findings: chosen.map(describe), unchecked };
    },
    "vault.issue": ({ values, taken }, { site, vault }) => vault.issue(site, values, taken),
    "vault.lookup": (placeholders, { site, vault }) => vault.lookup(site, placeholders),
    async "choices.remember"(made, { choices }) {
      await choices.remember(made);
      await refreshTabs();
      return null;
    },
    async "audit.report"(report, { site, log }) {
      const time = Date.now();
      if (log) await reports(async () => log.add(await toAuditEntry(report, site, time, await getModel())));
      return null;
    },
    async "badge.set"(count, { tabId }) {
      await setBadge(tabId, count);
      return null;
    },
  });
}
