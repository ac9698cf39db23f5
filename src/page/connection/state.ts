import { atLeast } from "../../engine/actions";
import type { Action } from "../../engine/types";
import type { SiteState } from "../../protocol/records";
import { isChatAddress, isUnderPath, type Address } from "../../sites/chat-address";
import type { Site } from "../../sites/schema";
import { ask, ignoreFailure } from "./service";

/** Whether Chaperone is on in this tab, and when verdicts go out of date. */
export interface PageState {
  /** True until the background says otherwise, so that a first message cannot outrun start-up. */
  active(): boolean;
  /** Settles once the background has answered for the first time, or failed to. */
  known(): Promise<unknown>;
  /** Goes up whenever earlier verdicts may no longer hold. */
  revision(): number;
  now(): SiteState;
  action(group: keyof SiteState["actions"]): Action;
  /** Whether a group of rules shows anything. */
  shows(group: keyof SiteState["actions"]): boolean;
  onChange(listener: () => void): void;
  refresh: () => Promise<null>;
}

const LOOK_MS = 200;

const UNTIL_KNOWN: SiteState = {
  active: true,
  until: 0,
  dropDrafts: true,
  paths: [],
  pictureHosts: [],
  governed: false,
  limited: false,
  actions: { images: "warn", links: "warn", tools: "warn" },
  tools: [],
  asksFrom: "high",
};

export function trackState(site: Site, signal: AbortSignal): PageState {
  // The guard starts only on a page that is meant to have it.
  let state = { ...UNTIL_KNOWN, paths: [location.pathname] };
  let wasStateInChat = true;
  let revision = 0;
  let ending: ReturnType<typeof setTimeout> | undefined;
  const listeners: (() => void)[] = [];

  const isChatAt = (address: Address): boolean =>
    isChatAddress(site, address) || state.paths.some((path) => isUnderPath(address.pathname, path));
  const isInChat = (): boolean => isChatAt(location);

  async function refresh(): Promise<null> {
    const mine = ++revision;
    // A frame with no address of its own goes by its parent's.
    const asked = new URL(location.protocol === "about:" ? document.baseURI : location.href);
    const fresh = await ask("site.state", { pathname: asked.pathname, search: asked.search }).catch(() => undefined);
    if (mine !== revision) return null;
    state = fresh ?? state;
    wasStateInChat = isChatAt(asked);
    clearTimeout(ending);
    if (fresh?.until) ending = setTimeout(() => void refresh(), fresh.until - Date.now() + 50);
    for (const listener of listeners) listener();
    return null;
  }

  // A frozen or cached page misses the background's messages.
  addEventListener("pageshow", (event) => event.persisted && void refresh(), { signal });
  document.addEventListener("resume", () => void refresh(), { signal });
  const isPartlyChat = site.paths[location.hostname] !== undefined;
  if (window === top && isPartlyChat) {
    addEventListener("pagehide", () => ignoreFailure(ask("site.left", null)), { signal });
    // Here the rule that stops pictures follows the tab, which still shows another page. This only ends the prerendering.
    if ((document as { prerendering?: boolean }).prerendering) close();
  }
  const first = refresh();

  // A site that is a chat only under one path may leave it, and come back, without loading a page.
  let wasInChat = isInChat();
  function follow(): void {
    if (wasInChat !== isInChat()) void refresh();
    wasInChat = isInChat();
  }
  if (isPartlyChat) setInterval(follow, LOOK_MS);

  function active(): boolean {
    // On the way into the chat, the last answer is about the page before it.
    const isOutdated = isPartlyChat && !wasStateInChat;
    // A pause ends on time even if the timer is late.
    return isInChat() && (state.active || isOutdated || (state.until > 0 && Date.now() >= state.until));
  }
  const action: PageState["action"] = (group) => (active() && state.actions[group]) || "off";
  return {
    active,
    action,
    refresh,
    known: () => first,
    revision: () => revision,
    now: () => state,
    shows: (group) => atLeast(action(group), "redact"),
    onChange: (listener) => void listeners.push(listener),
  };
}
