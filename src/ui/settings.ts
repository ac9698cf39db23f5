import { useEffect } from "react";
import { browser } from "wxt/browser";
import type { Policy } from "../engine/policy/schema";
import { inForce, type InForce } from "../protocol/in-force";
import type { Change, Overview } from "../protocol/ui-messages";
import { ask, useLoaded } from "./service";

/**
 * The settings as a page shows and changes them, with what is in force on all sites. A change rejects with its cause, and
 * then changes nothing.
 */
export interface Tuning extends Overview, InForce {
  /** What is in force at one address. */
  at: (address: URL | undefined) => InForce;
  reload: () => void;
  change: (change: Change) => Promise<void>;
  /** Edits a fresh copy of the policy. */
  edit: (edit: (policy: Policy) => void) => Promise<void>;
}

const load = async (): Promise<Overview & { time: number }> => ({
  ...(await ask("settings.get", null)),
  time: Date.now(),
});

export function useTuning(): { tuning?: Tuning; error?: string } {
  const { data, error, reload } = useLoaded(load);
  useEffect(() => {
    // The popup, the shortcut, an administrator or the browser's own settings may change them too.
    const reloadSoon = (): void => void setTimeout(reload, 200);
    const onChanged = (changes: object, area: string): void =>
      void ((area === "managed" || "settings" in changes) && reloadSoon());
    const permissions = [browser.permissions.onAdded, browser.permissions.onRemoved];
    browser.storage.onChanged.addListener(onChanged);
    for (const event of permissions) event.addListener(reloadSoon);
    return () => {
      browser.storage.onChanged.removeListener(onChanged);
      for (const event of permissions) event.removeListener(reloadSoon);
    };
  }, [reload]);
  useEffect(() => {
    const pauseLeft = data ? data.settings.pausedUntil - data.time : 0;
    const timer = pauseLeft > 0 ? setTimeout(reload, pauseLeft) : undefined;
    return () => clearTimeout(timer);
  }, [data, reload]);
  if (!data) return { error };

  const at: Tuning["at"] = (address) => inForce(data, address, data.time);
  const change: Tuning["change"] = (made) => ask("settings.change", made).then(reload);
  const edit: Tuning["edit"] = async (apply) => {
    const { policy } = (await ask("settings.get", null)).settings;
    apply(policy);
    await change({ kind: "policy", policy });
  };
  return { error, tuning: { ...data, ...at(undefined), at, reload, change, edit } };
}
