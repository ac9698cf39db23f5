import { browser } from "wxt/browser";
import type { ScanInput } from "../../engine/types";
import { FROM_PAGE } from "../../protocol/messages";
import type { Check } from "../../protocol/records";
import { done, serve } from "../../protocol/transport";
import { joinTab } from "../sites/access";
import { record } from "../audit/record";
import { checkFor } from "../checking/check";
import { setTabImageRules, syncImageRules } from "../sites/image-rules";
import { takeFromLimits } from "../limits/take";
import { getModel } from "../checking/model";
import { applyChange } from "./serve-ui";
import { siteState } from "../sites/site-state";
import type { Stores } from "../stores";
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
    return { findings, unchecked, ranges };
  }

  serve(FROM_PAGE, admit, {
    ping: () => null,
    "site.state"(_, tab) {
      // A pause ends with no event but this request.
      void Promise.allSettled([syncImageRules(stores), setTabImageRules(stores, tab, true)]);
      return siteState(stores, tab.address, tab.site);
    },
    "site.entered": (_, { tabId }) => done(joinTab(tabId, false)),
    "site.left": (_, tab) => done(setTabImageRules(stores, tab, false)),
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
    "vault.issue": ({ values, taken, place }, tab) =>
      place ? issueIn(tab, place, values, taken) : tab.vault.issue(tab.site, values, taken),
    "vault.lookup": ({ placeholders, ...place }, tab) => valuesIn(tab, place, placeholders),
    "choices.remember": (made, { choices, site }) => {
      const scoped = made.map(({ here, ...choice }) => (here ? { ...choice, site } : choice));
      return done(choices.remember(scoped).then(refreshTabs));
    },
    "review.open": () => done(browser.tabs.create({ url: browser.runtime.getURL("/options.html#review") })),
    "limits.take": async ({ id, text }, tab) => takeFromLimits(tab, await tab.policy(), id, text),
    "limits.refund": (id, { usage }) => done(usage.refund(id)),
    "limits.reply": ({ id, tokens }, { usage, site }) => done(usage.receive(id, site, tokens)),
    "audit.report": (report, tab) => done(record(tab, report)),
    "badge.add": (count, { tabId }) => done(addToBadge(tabId, count)),
    "link.typed": (_, { tabId }) => wasTyped(tabId),
  });
}
