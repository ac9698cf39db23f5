import { browser, type Browser } from "wxt/browser";
import { acts, inForce } from "../../protocol/in-force";
import type { Overview } from "../../protocol/ui-messages";
import { HOST_PERMISSIONS, SITES, siteFor } from "../../sites";
import type { Site } from "../../sites/schema";
import { createQueue } from "../../engine/queue";
import { overviewOf } from "../settings/overview";
import { groupAction } from "./site-state";
import type { Stores } from "../stores";
import type { Tab } from "../messages/sender";

type Rule = Browser.declarativeNetRequest.Rule;
type Request = Pick<Browser.webRequest.OnBeforeRequestDetails, "tabId" | "url" | "documentLifecycle">;
type NewRule = Omit<Rule, "id">;

/** Link rules have the ids below this. */
export const FIRST_IMAGE_RULE = 10_000;

const LOOK_AGAIN_MS = 500;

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

function stopsImages(overview: Overview, address: URL): boolean {
  const { active, policy, site } = inForce(overview, address);
  return active && acts(groupAction(policy, "images", site!));
}

/** The hosts where the gate runs on every page, and stops pictures, by their site. */
async function guardedHosts(stores: Stores): Promise<{ site: Site; host: string }[]> {
  const overview = await overviewOf(stores);
  return [...HOST_PERMISSIONS, ...overview.settings.addedSites].flatMap((pattern) => {
    const address = new URL(pattern);
    const host = address.hostname;
    const site = siteFor(host);
    return !site.paths[host] && stopsImages(overview, address) ? [{ site, host }] : [];
  });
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
export async function setTabImageRule(stores: Stores, tabId: number, address: URL): Promise<boolean> {
  const host = address.hostname;
  const { paths, images } = siteFor(host);
  if (!paths[host]) return false;
  const isWanted = stopsImages(await overviewOf(stores), address);
  const isOld = ({ action, condition }: Rule): boolean =>
    action.type === "block" && !!condition.initiatorDomains?.includes(host);
  await changeTabRules(tabId, isOld, isWanted ? [blockRule([host], images, [tabId])] : []);
  return isWanted;
}

/**
 * For a chat page that has gone. The next one may be a chat too, and may have set its rule already, so the tab's address
 * decides. That can still be the old page's, so no rule is set here, and one that stays is looked at once more.
 */
export async function leaveTabImageRule(stores: Stores, { tabId, address }: Tab): Promise<void> {
  async function follow(): Promise<boolean> {
    const { url = "" } = await browser.tabs.get(tabId);
    const now = URL.parse(url);
    if (now?.hostname !== address.hostname) return false;
    return stopsImages(await overviewOf(stores), now) || setTabImageRule(stores, tabId, now);
  }
  if (await follow()) setTimeout(() => void follow().catch(() => undefined), LOOK_AGAIN_MS);
}

/**
 * By the time a page could ask, the pictures in its markup are on their way. So the rule is set as a chat is requested, and
 * lifted as another page of its host begins to arrive. Until then the chat is still there.
 */
export function watchChatRequests(stores: Stores): void {
  const urls = SITES.flatMap(({ paths }) => Object.keys(paths).map((host) => `https://${host}/*`));
  const filter = { urls, types: ["main_frame" as const] };

  async function follow({ tabId, url, documentLifecycle }: Request, isChat: boolean): Promise<void> {
    const address = new URL(url);
    if (tabId < 0 || documentLifecycle === "prerender") return;
    if (stopsImages(await overviewOf(stores), address) === isChat) await setTabImageRule(stores, tabId, address);
  }

  const isPage = ({ statusCode, responseHeaders = [] }: Browser.webRequest.OnHeadersReceivedDetails): boolean =>
    statusCode === 200 &&
    responseHeaders.some(({ name, value }) => /^content-type text\/html/i.test(`${name} ${value}`));
  browser.webRequest.onBeforeRequest.addListener((request) => void follow(request, true), filter);
  browser.webRequest.onHeadersReceived.addListener(
    (request) => void (isPage(request) && follow(request, false)),
    filter,
    ["responseHeaders"],
  );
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
