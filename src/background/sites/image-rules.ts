import { browser, type Browser } from "wxt/browser";
import { atLeast } from "../../engine/actions";
import { optionalSiteOf, originPattern, SITES, siteFor, siteKey } from "../../sites";
import type { Site } from "../../sites/schema";
import { createQueue } from "../storage/queue";
import { groupAction, policyAt } from "./site-state";
import type { Stores } from "../stores";
import type { Tab } from "../messages/sender";

type Rule = Browser.declarativeNetRequest.Rule;
type NewRule = Omit<Rule, "id">;

/** Link rules have the ids below this. */
export const FIRST_IMAGE_RULE = 10_000;

/** Firefox has a type of its own for `srcset`. */
const PICTURES = ["image", "media", ...(import.meta.env.FIREFOX ? ["imageset"] : [])] as ("image" | "media")[];

/** Any address has room for a message, so all are stopped. The page loads again whatever turns out to be harmless. */
const blockRule = (hosts: string[], own: string[], tabIds?: number[]): NewRule => ({
  priority: 1,
  action: { type: "block" },
  condition: {
    initiatorDomains: hosts,
    resourceTypes: PICTURES,
    domainType: "thirdParty",
    ...(own.length && { excludedRequestDomains: own }),
    ...(tabIds && { tabIds }),
  },
});

const labelsIn = (host: string): number => host.split(".").length;

/** A rule for a domain also holds for its sub-domains, where no script of ours is there to load a picture again. */
function subdomainRules(hosts: string[]): NewRule[] {
  return Array.from(Map.groupBy(hosts, labelsIn), ([labels, alike]) => {
    const deeper = hosts.filter((host) => labelsIn(host) > labels);
    return {
      priority: 2,
      action: { type: "allowAllRequests" },
      condition: {
        requestDomains: alike,
        ...(deeper.length && { excludedRequestDomains: deeper }),
        regexFilter: `^https?://(?:[^./@]+\\.){${labels},}[^./@]+/`,
        resourceTypes: ["main_frame", "sub_frame"],
      },
    };
  });
}

const stopsImages = async (stores: Stores, site: string): Promise<boolean> =>
  atLeast(groupAction(await policyAt(stores, site), "images", site), "redact");

/** The hosts where the gate runs on every page, and stops pictures, by their site. */
async function guardedHosts(stores: Stores): Promise<{ site: Site; host: string }[]> {
  const { addedSites } = await stores.settings.get();
  const added = addedSites.filter((pattern) => !optionalSiteOf(pattern)).map((pattern) => new URL(pattern));
  const builtIn = SITES.flatMap(({ scheme, hosts, paths }) =>
    hosts.filter((host) => !paths[host]).map((host) => new URL(`${scheme}://${host}`)),
  );
  const guarded = [...builtIn, ...added].map(async (address) => {
    const site = siteFor(address.hostname);
    const isAllowed = await browser.permissions.contains({ origins: [originPattern(address)] });
    return isAllowed && (await stopsImages(stores, site.hosts[0])) ? [{ site, host: address.hostname }] : [];
  });
  return (await Promise.all(guarded)).flat();
}

const queue = createQueue();
let applied: string | undefined;

/** Stops third-party pictures, sound and video before any request leaves. A script would be too late. */
export function syncImageRules(stores: Stores): Promise<void> {
  return queue(async () => {
    const guarded = await guardedHosts(stores);
    const hostsOf = (some: typeof guarded): string[] => [...new Set(some.map(({ host }) => host))];
    const alike = Map.groupBy(guarded, ({ site }) => String(site.images));
    const rules = [
      ...Array.from(alike.values(), (some) => blockRule(hostsOf(some), some[0]!.site.images)),
      ...subdomainRules(hostsOf(guarded)),
    ];
    if (applied === JSON.stringify(rules)) return;
    const old = (await browser.declarativeNetRequest.getDynamicRules()).filter(({ id }) => id >= FIRST_IMAGE_RULE);
    await browser.declarativeNetRequest.updateDynamicRules({
      removeRuleIds: old.map(({ id }) => id),
      addRules: rules.map((rule, index) => ({ ...rule, id: FIRST_IMAGE_RULE + index })),
    });
    applied = JSON.stringify(rules);
  });
}

function changeTabRules(tabId: number, isOld: (rule: Rule) => boolean, rules: NewRule[]): Promise<void> {
  return queue(async () => {
    const all = await browser.declarativeNetRequest.getSessionRules();
    const first = Math.max(0, ...all.map(({ id }) => id)) + 1;
    const old = all.filter((rule) => rule.condition.tabIds?.includes(tabId) && isOld(rule));
    if (old.length + rules.length === 0) return;
    await browser.declarativeNetRequest.updateSessionRules({
      removeRuleIds: old.map(({ id }) => id),
      addRules: rules.map((rule, index) => ({ ...rule, id: first + index })),
    });
  });
}

/** On a host that is a chat only under one path, the rule follows the tab, so that its other pages are left alone. */
export async function setTabImageRules(stores: Stores, { address, tabId }: Tab, inChat: boolean): Promise<void> {
  const { paths, images } = siteFor(address.hostname);
  if (!paths[address.hostname]) return;
  const wanted = inChat && (await stopsImages(stores, siteKey(address.hostname)));
  const rules = wanted ? [blockRule([address.hostname], images, [tabId])] : [];
  await changeTabRules(tabId, ({ action }) => action.type === "block", rules);
}

/**
 * Lets one page load pictures whose address ends in its `pass`, or begins with one of `prefixes`. A fragment is never
 * sent, and is kept through a redirect.
 */
export function allowPictures({ address, tabId }: Tab, pass: string, prefixes: string[]): Promise<void> {
  const filters = [`#${pass}|`, ...prefixes.map((prefix) => `|${prefix}`)];
  const rules = filters.map((urlFilter): NewRule => ({
    priority: 2,
    action: { type: "allow" },
    condition: { urlFilter, initiatorDomains: [address.hostname], resourceTypes: PICTURES, tabIds: [tabId] },
  }));
  return changeTabRules(tabId, ({ condition }) => filters.includes(condition.urlFilter ?? ""), rules);
}

export const revokePass = ({ tabId }: Tab, pass: string): Promise<void> =>
  changeTabRules(tabId, ({ condition }) => condition.urlFilter === `#${pass}|`, []);

/** For a tab that has closed. */
export const dropTabRules = (tabId: number): Promise<void> => changeTabRules(tabId, () => true, []);
