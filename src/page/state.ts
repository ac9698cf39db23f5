import type { SiteState } from "../protocol/messages";
import { ask } from "./service";

/** Whether Chaperone is on in this tab, and when verdicts go out of date. */
export interface PageState {
  /** True until the background says otherwise, so that a first message cannot outrun start-up. */
  active(): boolean;
  /** Settles once the background has answered for the first time, or failed to. */
  known(): Promise<unknown>;
  /** Goes up whenever earlier verdicts may no longer hold. */
  revision(): number;
  dropsDrafts(): boolean;
  onChange(listener: () => void): void;
  refresh: () => Promise<null>;
}

export function trackState(signal: AbortSignal): PageState {
  let state: SiteState = { enabled: true, pausedUntil: 0, dropDrafts: true };
  let revision = 0;
  let pauseEnd: ReturnType<typeof setTimeout> | undefined;
  const listeners: (() => void)[] = [];
  const announce = (): void => listeners.forEach((listener) => listener());

  async function refresh(): Promise<null> {
    const mine = ++revision;
    const fresh = await ask("site.state", null).catch(() => state);
    if (mine !== revision) return null;
    state = fresh;
    clearTimeout(pauseEnd);
    if (state.pausedUntil > Date.now()) pauseEnd = setTimeout(announce, state.pausedUntil - Date.now() + 50);
    announce();
    return null;
  }

  // A frozen or cached page misses the background's messages.
  addEventListener("pageshow", (event) => event.persisted && void refresh(), { signal });
  document.addEventListener("resume", () => void refresh(), { signal });
  const first = refresh();

  return {
    known: () => first,
    active: () => state.enabled && Date.now() >= state.pausedUntil,
    revision: () => revision,
    dropsDrafts: () => state.dropDrafts,
    refresh,
    onChange: (listener) => void listeners.push(listener),
  };
}
