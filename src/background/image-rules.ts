import { browser, type Browser } from "wxt/browser";
import { atLeast } from "../engine/actions";
import { SITES, siteFor, siteKey } from "../sites";
import type { Site } from "../sites/schema";
import { createQueue } from "./queue";
import { groupAction, policyAt } from "./site-state";
import type { Stores } from "./stores";

type Rule = Browser.declarativeNetRequest.Rule;

/** Link rules have the ids below this. */
export const FIRST_IMAGE_RULE = 10_000;

/**
 * Any address with room for a message: a query, a long or escaped name, a long number, or a deep path. The net is wide,
 * because the page loads again whatever turns out to be plain. Chrome gives each expression very little memory.
 */
const ROOMY = ["\\?.|[%@]|_[0-9]", "[^/]{20}", "[0-9-]{8}", "//.*/.*/.*/.*/.*/."];

function rulesFor(hosts: string[], own: string[], pass: string, tabIds?: number[]): Omit<Rule, "id">[] {
  const scope = {
    initiatorDomains: hosts,
    resourceTypes: ["image"],
    ...(tabIds && { tabIds }),
  } satisfies Rule["condition"];
  const elsewhere = {
    ...scope,
    domainType: "thirdParty",
    ...(own.length && { excludedRequestDomains: own }),
  } satisfies Rule["condition"];
  return [
    ...ROOMY.map(
      (regexFilter) => ({ priority: 1, action: { type: "block" }, condition: { ...elsewhere, regexFilter } }) as const,
    ),
    // A fragment is never sent, and is kept through a redirect.
    { priority: 2, action: { type: "allow" }, condition: { ...scope, urlFilter: `#${pass}|` } },
  ];
}

const stopsImages = async (stores: Stores, site: string): Promise<boolean> =>
  atLeast(groupAction(await policyAt(stores, site), "images", site), "redact");

const queue = createQueue();
let applied: string | undefined;

/** Stops, before any request leaves, the third-party images that could carry data. A script would be too late. */
export function syncImageRules(stores: Stores): Promise<void> {
  return queue(async () => {
    const added = (await stores.settings.get()).addedSites.map((pattern) => siteFor(new URL(pattern).hostname));
    const guarded = async (sites: Site[]): Promise<Site[]> => {
      const stops = await Promise.all(sites.map(({ hosts }) => stopsImages(stores, hosts[0])));
      return sites.filter((_, index) => stops[index]);
    };
    // Chrome allows 1,000 expressions in all, so sites with the same image hosts share their rules.
    const alike = Map.groupBy(await guarded([...new Set([...SITES, ...added])]), ({ images }) => String(images));
    const rules: Omit<Rule, "id">[] = [];
    for (const sites of alike.values()) {
      const whole = new Set(sites.flatMap(({ hosts, paths }) => hosts.filter((host) => !paths[host])));
      if (whole.size) rules.push(...rulesFor([...whole], sites[0]!.images, await stores.imagePass()));
    }
    if (applied === JSON.stringify(rules)) return;
    const old = (await browser.declarativeNetRequest.getDynamicRules()).filter(({ id }) => id >= FIRST_IMAGE_RULE);
    const addRules = rules.map((rule, index) => ({ ...rule, id: FIRST_IMAGE_RULE + index }));
    const outline = (all: Rule[]): string =>
      all
        .map(({ condition }) =>
          String([
            condition.initiatorDomains,
            condition.excludedRequestDomains,
            condition.regexFilter ?? condition.urlFilter,
          ]),
        )
        .sort()
        .join();
    if (outline(old) !== outline(addRules)) {
      await browser.declarativeNetRequest.updateDynamicRules({ removeRuleIds: old.map(({ id }) => id), addRules });
    }
    applied = JSON.stringify(rules);
  });
}

/** On a host that is a chat only under one path, the rules follow the tab, so that its other pages are left alone. */
export function setTabImageRules(stores: Stores, { hostname }: URL, tabId: number, inChat: boolean): Promise<void> {
  const { paths, images } = siteFor(hostname);
  if (!paths[hostname]) return Promise.resolve();
  return queue(async () => {
    const all = await browser.declarativeNetRequest.getSessionRules();
    const first = Math.max(0, ...all.map(({ id }) => id)) + 1;
    const wanted = inChat && (await stopsImages(stores, siteKey(hostname)));
    const rules = wanted ? rulesFor([hostname], images, await stores.imagePass(), [tabId]) : [];
    await browser.declarativeNetRequest.updateSessionRules({
      removeRuleIds: all.filter(({ condition }) => condition.tabIds?.includes(tabId)).map(({ id }) => id),
      addRules: rules.map((rule, index) => ({ ...rule, id: first + index })),
    });
  });
}
