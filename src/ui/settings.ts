import { useEffect } from "react";
import { browser } from "wxt/browser";
import type { Governed, Policy } from "../engine/policy/schema";
import type { Change, Overview } from "../protocol/ui-messages";
import { ask, useLoaded } from "./service";

/** The settings as a page shows and changes them. A change rejects with its cause, and then changes nothing. */
export interface Tuning extends Overview {
  policy: Governed;
  paused: boolean;
  change: (change: Change) => Promise<void>;
  /** Edits a fresh copy of the policy. */
  edit: (edit: (policy: Policy) => void) => Promise<void>;
}

async function load(): Promise<Overview & { paused: boolean }> {
  const overview = await ask("settings.get", null);
  return { ...overview, paused: overview.settings.pausedUntil > Date.now() };
}

export function useTuning(): { tuning?: Tuning; error?: string } {
  const { data, error, reload } = useLoaded(load);
  useEffect(() => {
    // The popup, the shortcut or an administrator may change them too.
    const onChanged = (changes: object, area: string): void =>
      void ((area === "managed" || "settings" in changes) && setTimeout(reload, 200));
    browser.storage.onChanged.addListener(onChanged);
    return () => browser.storage.onChanged.removeListener(onChanged);
  }, [reload]);

  const change: Tuning["change"] = (made) => ask("settings.change", made).then(reload);
  const edit: Tuning["edit"] = async (apply) => {
    const { policy } = (await ask("settings.get", null)).settings;
    apply(policy);
    await change({ kind: "policy", policy });
  };
  return {
    error,
    tuning: data && { ...data, policy: { ...data.settings.policy, locks: data.managed?.locks }, change, edit },
  };
}
