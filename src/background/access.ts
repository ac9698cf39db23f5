import { browser } from "wxt/browser";
import { HOST_PERMISSIONS } from "../sites";
import { MATCH_PATTERNS } from "../sites/registry";
import { setLinkRules } from "./link-rules";
import { createQueue } from "./queue";

const SCRIPTS = [
  { id: "wire", js: ["/content-scripts/wire.js"], world: "MAIN" },
  { id: "chat", js: ["/content-scripts/chat.js"], world: "ISOLATED" },
] as const;

const queue = createQueue();

async function register(matches: string[]): Promise<void> {
  const [registered] = await browser.scripting.getRegisteredContentScripts();
  if (String(registered?.matches?.toSorted()) === String(matches.toSorted())) return;
  await browser.scripting.unregisterContentScripts();
  if (matches.length === 0) return;
  const when = { matches, runAt: "document_start", allFrames: true, matchOriginAsFallback: true } as const;
  await browser.scripting.registerContentScripts(
    SCRIPTS.map(({ js, ...script }) => ({ ...script, ...when, js: [...js] })),
  );
}

/** Guards tabs that were open before access was given. Each script sees for itself whether it is already there. */
async function joinOpenTabs(matches: string[]): Promise<void> {
  const tabs = await browser.tabs.query({ url: matches, discarded: false });
  const injections = tabs.flatMap(({ id: tabId }) =>
    SCRIPTS.map(async ({ js, world }) => {
      if (tabId !== undefined)
        await browser.scripting.executeScript({ target: { tabId, allFrames: true }, files: [...js], world });
    }),
  );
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
    const added = addedSites.filter((_, index) => allowed[index]);
    await Promise.all([register(added), setLinkRules(added)]);
    await joinOpenTabs([...MATCH_PATTERNS, ...added]);
  });
}
