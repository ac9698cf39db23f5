import { browser } from "wxt/browser";
import { permissionFor } from "../sites/added";
import { ask } from "./service";
import type { Tuning } from "./settings";

/** Asks the browser for some sites, and says whether they were given. It asks only straight from a click. */
export async function requestAccess(patterns: string[], { reload }: Tuning): Promise<boolean> {
  const granted = await browser.permissions.request({ origins: [...new Set(patterns.map(permissionFor))] });
  await ask("access.sync", null);
  reload();
  return granted;
}

export const listSites = (patterns: string[], added: boolean, { change }: Tuning): Promise<unknown> =>
  Promise.all(patterns.map((pattern) => change({ kind: "added-site", pattern, added })));

/** The same for sites to add. The browser may close the popup to ask, so they are listed alongside. */
export async function addSites(patterns: string[], tuning: Tuning): Promise<boolean> {
  const fresh = patterns.filter((pattern) => !tuning.settings.addedSites.includes(pattern));
  const [granted] = await Promise.all([requestAccess(patterns, tuning), listSites(patterns, true, tuning)]);
  if (!granted) await listSites(fresh, false, tuning);
  return granted;
}
