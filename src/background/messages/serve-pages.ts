import { browser } from "wxt/browser";
import type { ScanInput } from "../../engine/types";
import { withoutBlocks } from "../../protocol/approval";
import { FROM_PAGE } from "../../protocol/messages";
import type { Check } from "../../protocol/records";
import { done, serve } from "../../protocol/transport";
import { joinTab } from "../sites/access";
import { record, withdraw } from "../audit/record";
import { checkFor } from "../checking/check";
import { leaveTabImageRule, setTabImageRule, syncImageRules } from "../sites/image-rules";
import { takeFromLimits } from "../limits/take";
import { getModel } from "../checking/model";
import { applyChange } from "./serve-ui";
import { siteState } from "../sites/site-state";
import type { Stores } from "../stores";
import { openRestorePage } from "../files/downloads";
import type { Admit, Tab } from "./sender";
import { addToBadge, refreshTabs } from "./broadcast";
import { watchTypedLinks } from "../sites/typed-links";
import { keepUnsent, takeUnsent } from "../storage/unsent";
import { issueIn, knownIn, valuesIn } from "../vault/in-conversation";

export function servePages(stores: Stores, admit: Admit): void {
  const running = new Map<string, AbortController>();
  const wasTyped = watchTypedLinks();

  async function check(
    { sentIn, ...input }: ScanInput & { sentIn?: string },
    tab: Tab,
    signal: AbortSignal,
  ): Promise<Check> {
    const { site, relay } = tab;
    const ranges = await relay.label(site, input.text, input.ranges ?? []);
    const known = input.origin === "reply" ? [] : await knownIn(tab, sentIn);
    const { findings, unchecked } = await checkFor(tab, { ...input, ranges }, { signal }, known);
    if (input.origin === "reply") await relay.note(site, input.text);
    const isBlocked = input.origin !== "reply" && findings.some(({ action }) => action === "block");
    const approval = isBlocked ? await tab.reviews?.approvalOf(site, input.text) : undefined;
    if (!approval) return { findings, unchecked, ranges };
    const { id, expires, rules, asItIs } = approval;
    return { findings: withoutBlocks(findings, rules, asItIs), unchecked, ranges, approval: { id, expires } };
  }

  serve(FROM_PAGE, admit, {
    ping: () => null,
    "site.state"(place, tab) {
      const address = Object.assign(new URL(tab.address), place);
      // A pause ends with no event but this request.
      void syncImageRules(stores).catch(() => undefined);
      if (tab.frameId === 0) void setTabImageRule(stores, tab.tabId, address).catch(() => undefined);
      return siteState(stores, address, tab.site);
    },
    "site.entered": (_, { tabId }) => done(joinTab(tabId, false)),
    "site.left": (_, tab) => done(leaveTabImageRule(stores, tab)),
    "box.choose": (selector, { site }) => done(applyChange(stores, { kind: "message-box", site, selector })),
    "media.always": () => done(applyChange(stores, { kind: "set", to: { sendsMedia: true } })),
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
    "vault.issue": ({ values, taken, place }, tab) =>
      place ? issueIn(tab, place, values, taken) : tab.vault.issue(tab.site, values, taken),
    "vault.lookup": ({ placeholders, ...place }, tab) => valuesIn(tab, place, placeholders),
    async "choices.lessExact"(kinds) {
      const { policy } = await stores.settings.get();
      const lessExact = [...new Set([...(policy.lessExact ?? []), ...kinds])];
      return done(applyChange(stores, { kind: "policy", policy: { ...policy, lessExact } }));
    },
    "choices.remember": (made, { choices, site }) => {
      const scoped = made.map(({ here, ...choice }) => (here ? { ...choice, site } : choice));
      return done(choices.remember(scoped).then(refreshTabs));
    },
    "review.withdraw": (id, tab) => done(withdraw(tab, id)),
    "download.restore": ({ conversation, download }, tab) => done(openRestorePage(tab, conversation, download)),
    "review.open": () => done(browser.tabs.create({ url: browser.runtime.getURL("/options.html#review") })),
    "limits.take": async (message, tab) => takeFromLimits(tab, await tab.policy(), message),
    "limits.refund": (id, { usage }) => done(usage.refund(id)),
    "limits.reply": ({ id, tokens }, { usage, site }) => done(usage.receive(id, site, tokens)),
    "audit.report": (report, tab) => done(record(tab, report)),
    "badge.add": (count, { tabId }) => done(addToBadge(tabId, count)),
    "link.typed": (_, { tabId }) => wasTyped(tabId),
  });
}
