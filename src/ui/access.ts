import { browser } from "wxt/browser";
import { HOST_PERMISSIONS } from "../sites";
import { ask } from "./service";
import type { Tuning } from "./settings";

/**
 * Asks the browser for a site, and says whether it was given. The browser asks only straight from a click, and may close
 * the popup to do so. So the site is noted alongside.
 */
export async function requestAccess(origins: string[], { change }: Tuning): Promise<boolean> {
  const added = origins.filter((pattern) => !HOST_PERMISSIONS.includes(pattern));
  const note = (isAdded: boolean): Promise<unknown> =>
    Promise.all(added.map((pattern) => change({ kind: "added-site", pattern, added: isAdded })));
  const [granted] = await Promise.all([browser.permissions.request({ origins }), note(true)]);
  await (added.length ? note(granted) : ask("access.sync", null));
  return granted;
}
