import { browser, type Browser } from "wxt/browser";
import { HOST_PERMISSIONS, optionalSiteOf } from "../../sites";
import { isOptionalChat, pathOf, permissionFor } from "../../sites/added";
import { chatPatterns, patternsUnder } from "../../sites/chat-address";
import { MATCH_PATTERNS } from "../../sites/registry";
import { setLinkRules } from "./link-rules";
import { createQueue } from "../../engine/queue";
import type { Stores } from "../stores";

const SCRIPTS = [
  { id: "wire", js: ["/content-scripts/wire.js"], world: "MAIN" },
  { id: "chat", js: ["/content-scripts/chat.js"], world: "ISOLATED" },
] as const;
const LOOKOUT = "/lookout.js";

const queue = createQueue();

/** Where the guard runs, for a site that the person has added. */
function patternsOf(added: string): string[] {
  const site = optionalSiteOf(added);
  if (site) return chatPatterns(site);
  return pathOf(added) ? patternsUnder(added.slice(0, -"/*".length)) : [added];
}

function scriptsFor(added: string[]): Browser.scripting.RegisteredContentScript[] {
  const shared = added.filter(isOptionalChat);
  const whole = added.filter((pattern) => !shared.includes(pattern) && !pathOf(pattern));
  const chats = added.filter((pattern) => !whole.includes(pattern)).flatMap(patternsOf);
  const runAt = "document_start" as const;
  const guards = SCRIPTS.flatMap(({ id, js, world }) => {
    const script = { js: [...js], world, runAt };
    return [
      { ...script, id, matches: whole, allFrames: true, matchOriginAsFallback: true },
      { ...script, id: `${id}-under-path`, matches: chats },
    ];
  });
  const lookout = { id: "lookout", js: [LOOKOUT], matches: shared, excludeMatches: chats, runAt };
  return [...guards, lookout].filter(({ matches }) => matches.length > 0);
}

async function register(added: string[]): Promise<void> {
  const keyOf = (scripts: { id: string; matches?: string[] }[]): string =>
    String(scripts.map(({ id, matches = [] }) => [id, ...matches.toSorted()].join(" ")).sort());
  const scripts = scriptsFor(added);
  if (keyOf(await browser.scripting.getRegisteredContentScripts()) === keyOf(scripts)) return;
  await browser.scripting.unregisterContentScripts();
  if (scripts.length) await browser.scripting.registerContentScripts(scripts);
}

/** Guards a page that is already running. Each script sees for itself whether it is already there. */
export function joinTab(tabId: number, allFrames: boolean): Promise<unknown> {
  return Promise.allSettled(
    SCRIPTS.map(({ js, world }) =>
      browser.scripting.executeScript({ target: { tabId, allFrames }, files: [...js], world }),
    ),
  );
}

/** For tabs that were open before access was given. */
async function joinOpenTabs(added: string[]): Promise<void> {
  const idsAt = async (url: string[]): Promise<number[]> =>
    url.length ? (await browser.tabs.query({ url, discarded: false })).flatMap(({ id }) => id ?? []) : [];
  const chats = await idsAt([...MATCH_PATTERNS, ...added.flatMap(patternsOf)]);
  const others = (await idsAt(added.filter(isOptionalChat))).filter((id) => !chats.includes(id));
  const injections = [
    ...chats.map((tabId) => joinTab(tabId, true)),
    ...others.map((tabId) => browser.scripting.executeScript({ target: { tabId }, files: [LOOKOUT] })),
  ];
  // A frozen tab takes its scripts only when it wakes.
  await Promise.race([Promise.allSettled(injections), new Promise((resolve) => setTimeout(resolve, 2000))]);
}

/** Makes scripts and link rules follow the added sites that the browser allows, and gives back those `removed`. */
export function syncAccess({ settings, grants }: Stores, removed: string[] = []): Promise<void> {
  return queue(async () => {
    const { addedSites } = await settings.get();
    const needed = [...HOST_PERMISSIONS, ...addedSites.map(permissionFor)];
    const origins = removed.map(permissionFor).filter((origin) => !needed.includes(origin));
    if (origins.length) await browser.permissions.remove({ origins });
    grants.forget();
    const granted = await grants.given(addedSites);
    const added = addedSites.filter((pattern) => granted.includes(permissionFor(pattern)));
    await Promise.all([register(added), setLinkRules(added)]);
    await joinOpenTabs(added);
  });
}
