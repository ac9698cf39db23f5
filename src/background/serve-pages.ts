import type { ScanInput } from "../engine/types";
import { FROM_PAGE } from "../protocol/messages";
import type { Check } from "../protocol/records";
import { done, serve, type Sender } from "../protocol/transport";
import { record } from "./audit/record";
import { checkFor } from "./check";
import { setTabImageRules, syncImageRules } from "./image-rules";
import { takeFromLimits } from "./limits";
import { getModel } from "./model";
import { applyChange } from "./serve-ui";
import { siteState } from "./site-state";
import type { Stores } from "./stores";
import type { Tab } from "./tab";
import { addToBadge, refreshTabs } from "./tabs";
import { keepUnsent, takeUnsent } from "./unsent";

export function servePages(stores: Stores, admit: (sender: Sender) => Tab): void {
  const running = new Map<string, AbortController>();

  async function check(input: ScanInput, tab: Tab, signal: AbortSignal): Promise<Check> {
    const { site, relay } = tab;
    const ranges = await relay.label(site, input.text, input.ranges ?? []);
    const { findings, unchecked } = await checkFor(tab, { ...input, ranges }, { signal });
    if (input.origin === "reply") await relay.note(site, input.text);
    return { findings, unchecked, ranges };
  }

  serve(FROM_PAGE, admit, {
    ping: () => null,
    "site.state"(_, { site, address, tabId }) {
      // A pause ends with no event but this request.
      void Promise.allSettled([syncImageRules(stores), setTabImageRules(stores, address, tabId, true)]);
      return siteState(stores, address, site);
    },
    "site.left": (_, { address, tabId }) => done(setTabImageRules(stores, address, tabId, false)),
    "box.choose": (selector, { site }) => done(applyChange(stores, { kind: "message-box", site, selector })),
    "model.warm"() {
      void getModel();
      return null;
    },
    "text.check"({ id, ...input }, tab) {
      const ending = new AbortController();
      if (id) running.set(id, ending);
      return check(input, tab, ending.signal).finally(() => id && running.delete(id));
    },
    "text.cancel"(id) {
      running.get(id)?.abort();
      return null;
    },
    "unsent.keep": (text, tab) => done(keepUnsent(tab, text)),
    "unsent.take": (_, tab) => takeUnsent(tab),
    "vault.issue": ({ values, taken }, { site, vault }) => vault.issue(site, values, taken),
    "vault.lookup": (placeholders, { site, vault }) => vault.lookup(site, placeholders),
    "choices.remember": (made, { choices }) => done(choices.remember(made).then(refreshTabs)),
    "limits.take": async ({ id, text }, tab) => takeFromLimits(tab, await tab.policy(), id, text),
    "limits.refund": (id, { usage }) => done(usage.refund(id)),
    "limits.reply": ({ id, tokens }, { usage, site }) => done(usage.receive(id, site, tokens)),
    "audit.report": (report, tab) => done(record(tab, report)),
    "badge.add": (count, { tabId }) => done(addToBadge(tabId, count)),
    "link.approve": (text, { site, approvals }) => done(approvals.add(site, text)),
    "link.approved": (text, { site, approvals }) => approvals.has(site, text),
  });
}
