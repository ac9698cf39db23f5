import { atLeast } from "../../engine/actions";
import type { Action } from "../../engine/types";
import type { SiteState } from "../../protocol/records";
import { isChatAddress } from "../../sites/chat-address";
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
  governed: false,
  limited: false,
  actions: { images: "warn", links: "warn", tools: "warn" },
  tools: [],
  asksFrom: "high",
};

export function trackState(site: Site, signal: AbortSignal): PageState {
  let state = UNTIL_KNOWN;
  let revision = 0;
  let ending: ReturnType<typeof setTimeout> | undefined;
  const listeners: (() => void)[] = [];

  const isInChat = (): boolean => isChatAddress(site, location);

  async function refresh(): Promise<null> {
    const mine = ++revision;
    const asking = isInChat() ? ask("site.state", null) : ask("site.left", null);
    const fresh = await asking.catch(() => undefined);
    if (mine !== revision) return null;
    state = fresh ?? state;
    clearTimeout(ending);
    if (fresh?.until) ending = setTimeout(() => void refresh(), fresh.until - Date.now() + 50);
    for (const listener of listeners) listener();
    return null;
  }

  // A frozen or cached page misses the background's messages.
  addEventListener("pageshow", (event) => event.persisted && void refresh(), { signal });
  document.addEventListener("resume", () => void refresh(), { signal });
  if (window === top) addEventListener("pagehide", () => ignoreFailure(ask("site.left", null)), { signal });
  const first = refresh();

  // A site that is a chat only under one path may leave it, and come back, without loading a page.
  let wasInChat = isInChat();
  function follow(): void {
    if (wasInChat !== isInChat()) void refresh();
    wasInChat = isInChat();
  }
  if (site.paths[location.hostname]) setInterval(follow, LOOK_MS);

  // A pause ends on time even if the timer is late.
  const active = (): boolean => isInChat() && (state.active || (state.until > 0 && Date.now() >= state.until));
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
