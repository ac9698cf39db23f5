import { findRule } from "../engine/catalogue";
import { scan } from "../engine/scan";
import type { Finding } from "../engine/types";
import { FROM_PAGE } from "../protocol/messages";
import type { DescribedFinding } from "../protocol/records";
import { serve, type Sender } from "../protocol/transport";
import { HOST_PERMISSIONS, originPattern, siteKey } from "../sites";
import { toAuditEntry } from "./audit/entry";
import { stayAwake } from "./awake";
import { linkPage } from "./link-rules";
import { getModel } from "./model";
import { createQueue } from "./queue";
import type { Stores, WindowStores } from "./stores";
import { addToBadge, refreshTabs } from "./tabs";

interface Tab extends WindowStores {
  address: URL;
  site: string;
  tabId: number;
}

function describe(finding: Finding): DescribedFinding {
  const rule = findRule(finding.rule);
  return { ...finding, title: rule?.title ?? finding.rule, reason: rule?.reason ?? "" };
}

/** The link page speaks for the address that it holds. A frame with no address has its parent's origin. */
function addressOf({ url = "", origin }: Sender): URL | null {
  const prefix = `${linkPage()}?`;
  return URL.parse(url.startsWith(prefix) ? url.slice(prefix.length) : (origin ?? url));
}

export function servePages(stores: Stores): void {
  // A decision must land after the report that it replaces.
  const reports = createQueue();

  function admit(sender: Sender): Tab {
    const { tab } = sender;
    const address = addressOf(sender);
    if (tab?.id === undefined || !address?.protocol.startsWith("http"))
      throw new Error("Only a chat tab may ask this.");
    return { ...stores[tab.incognito ? "private" : "normal"], address, site: siteKey(address.hostname), tabId: tab.id };
  }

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
    async "text.check"(input, { site, choices, relay }) {
      const { text, origin } = input;
      const [model, ranges] = await Promise.all([getModel(), relay.label(site, text, input.ranges ?? [])]);
      const { findings, unchecked } = await stayAwake(
        scan({ ...input, ranges }, model, (await stores.settings.get()).policy, site),
      );
      if (origin === "reply") await relay.note(site, text);
      const chosen = origin === "reply" ? findings : await choices.apply(text, findings);
      return { findings: chosen.map(describe), unchecked, ranges };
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
