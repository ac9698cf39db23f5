import { browser, type Browser } from "wxt/browser";
import { HOST_PERMISSIONS, optionalSiteOf } from "../../sites";
import { chatPatterns } from "../../sites/chat-address";
import { MATCH_PATTERNS } from "../../sites/registry";
import { setLinkRules } from "./link-rules";
import { createQueue } from "../storage/queue";

const SCRIPTS = [
  { id: "wire", js: ["/content-scripts/wire.js"], world: "MAIN" },
  { id: "chat", js: ["/content-scripts/chat.js"], world: "ISOLATED" },
] as const;
const LOOKOUT = "/lookout.js";

const queue = createQueue();

/** Where the guard runs, for a host permission that the person has given. */
function patternsOf(added: string): string[] {
  const site = optionalSiteOf(added);
  return site ? chatPatterns(site) : [added];
}

function scriptsFor(added: string[]): Browser.scripting.RegisteredContentScript[] {
  const shared = added.filter(optionalSiteOf);
  const whole = added.filter((pattern) => !shared.includes(pattern));
  const chats = shared.flatMap(patternsOf);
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
  const others = (await idsAt(added.filter(optionalSiteOf))).filter((id) => !chats.includes(id));
  const injections = [
    ...chats.map((tabId) => joinTab(tabId, true)),
    ...others.map((tabId) => browser.scripting.executeScript({ target: { tabId }, files: [LOOKOUT] })),
  ];
  // A frozen tab takes its scripts only when it wakes.
  await Promise.race([Promise.allSettled(injections), new Promise((resolve) => setTimeout(resolve, 2000))]);
}

/** Makes scripts and link rules follow the added sites that the browser allows, and gives back a `removed` one. */
export function syncAccess(addedSites: string[], removed?: string): Promise<void> {
  return queue(async () => {
    if (removed && !HOST_PERMISSIONS.includes(removed)) await browser.permissions.remove({ origins: [removed] });
    const allowed = await Promise.all(
      addedSites.map((pattern) => browser.permissions.contains({ origins: [pattern] })),
    );
    const added = addedSites.filter((pattern, index) => allowed[index] && !HOST_PERMISSIONS.includes(pattern));
    await Promise.all([register(added), setLinkRules(added.filter((pattern) => !optionalSiteOf(pattern)))]);
    await joinOpenTabs(added);
  });
}
