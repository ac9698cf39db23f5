import { parsePolicy } from "../../engine/policy/parse";
import { validate } from "../../engine/validate";
import { t } from "../../i18n";
import { settingsSchema, type Settings } from "../../protocol/stored";
import type { Change } from "../../protocol/ui-messages";
import { siteKey } from "../../sites";
import { createQueue, lazy } from "../../engine/queue";
import type { StorageArea } from "../storage/area";
import { isNewer } from "../storage/versions";
import { withSwitch } from "./switches";

export const SETTINGS_KEY = "settings";

const DEFAULTS: Settings = {
  version: 1,
  policy: { version: 1, profile: "balanced" },
  disabledSites: [],
  addedSites: [],
  dropDrafts: true,
  pausedUntil: 0,
  retentionDays: 90,
};

export interface SettingsStore {
  get(): Promise<Settings>;
  /** Why the stored settings are not in use, if they are not. */
  problem(): Promise<string | undefined>;
  change(change: Change): Promise<Settings>;
  /** Reads storage again, and says whether someone else had changed it. */
  reload(): Promise<boolean>;
}

const toggled = (list: string[], member: string, present: boolean): string[] => [
  ...list.filter((each) => each !== member),
  ...(present ? [member] : []),
];

function changed(settings: Settings, change: Change): Settings {
  const { policy } = settings;
  switch (change.kind) {
    case "profile":
      return { ...settings, policy: { ...policy, profile: change.profile } };
    case "policy":
      return { ...settings, policy: parsePolicy(change.policy) };
    case "import":
      return {
        ...DEFAULTS,
        ...change.extension,
        policy: parsePolicy(change.policy),
        pausedUntil: settings.pausedUntil,
      };
    case "picture-host":
      return { ...settings, pictureHosts: toggled(settings.pictureHosts ?? [], change.host, change.trusted) };
    case "action":
      return { ...settings, policy: parsePolicy(withSwitch(policy, change, change.action)) };
    case "reset-groups":
      return { ...settings, policy: { ...policy, groups: {}, replies: { ...policy.replies, groups: {} } } };
    case "pause":
      return { ...settings, pausedUntil: change.minutes ? Date.now() + change.minutes * 60_000 : 0 };
    case "set":
      return { ...settings, ...change.to };
    case "message-box": {
      const others = Object.entries(settings.messageBoxes ?? {}).filter(([site]) => site !== change.site);
      const own = change.selector && { [change.site]: change.selector };
      return { ...settings, messageBoxes: { ...Object.fromEntries(others), ...own } };
    }
    case "site":
      return { ...settings, disabledSites: toggled(settings.disabledSites, change.site, !change.enabled) };
    case "added-site": {
      const addedSites = toggled(settings.addedSites, change.pattern, change.added);
      if (!change.added) return { ...settings, addedSites };
      // Whoever adds a site wants it guarded, whatever its switch was when they removed it.
      const site = siteKey(new URL(change.pattern).hostname);
      return { ...settings, addedSites, disabledSites: toggled(settings.disabledSites, site, false) };
    }
  }
}

function problemWith(unreadable: unknown): string | undefined {
  if (unreadable === undefined) return undefined;
  return isNewer(unreadable)
    ? t(
        "Your settings were saved by a newer Chaperone. They are left as they are, and the defaults apply until you update.",
      )
    : t("Your settings could not be read, so the defaults apply. A copy of them is kept.");
}

export function createSettingsStore(area: StorageArea): SettingsStore {
  const queue = createQueue();
  const read = async (): Promise<{ settings: Settings; unreadable: unknown }> => {
    const stored = (await area.get(SETTINGS_KEY))[SETTINGS_KEY];
    const parsed = stored === undefined ? DEFAULTS : settingsSchema.safeParse(stored).data;
    // Settings that cannot be read must not switch the guard off, nor shorten the log, so these stand in for them.
    return { settings: parsed ?? { ...DEFAULTS, retentionDays: 3650 }, unreadable: parsed ? undefined : stored };
  };
  const load = lazy(read);

  return {
    get: async () => (await load()).settings,
    problem: async () => problemWith((await load()).unreadable),
    reload: () =>
      queue(async () => {
        const state = await load();
        const fresh = await read();
        const differs = JSON.stringify(state.settings) !== JSON.stringify(fresh.settings);
        Object.assign(state, fresh);
        return differs;
      }),
    change: (change) =>
      queue(async () => {
        const state = await load();
        if (isNewer(state.unreadable)) throw new Error(problemWith(state.unreadable));
        const settings = validate(settingsSchema, changed(state.settings, change), "The change");
        const setAside =
          state.unreadable === undefined ? {} : { [`${SETTINGS_KEY}.unreadable.${Date.now()}`]: state.unreadable };
        await area.set({ ...setAside, [SETTINGS_KEY]: settings });
        Object.assign(state, { settings, unreadable: undefined });
        return settings;
      }),
  };
}
