import { parsePolicy } from "../engine/policy/parse";
import type { Policy, PolicyLayer } from "../engine/policy/schema";
import { validate } from "../engine/validate";
import type { Change } from "../protocol/messages";
import { settingsSchema, type Settings } from "../protocol/records";
import { createQueue, lazy } from "./queue";
import type { StorageArea } from "./storage/area";

const KEY = "settings";

const DEFAULTS: Settings = {
  version: 1,
  policy: { version: 1, profile: "balanced" },
  disabledSites: [],
  addedSites: [],
  dropDrafts: true,
  pausedUntil: 0,
};

export interface SettingsStore {
  get(): Promise<Settings>;
  change(change: Change): Promise<Settings>;
  /** Reads storage again, and says whether someone else had changed it. */
  reload(): Promise<boolean>;
}

function withGroup(policy: Policy, { group, replies, site, action }: Extract<Change, { kind: "group" }>): Policy {
  const layer: PolicyLayer = (site === undefined ? policy : policy.sites?.[site]) ?? {};
  const groups = { ...(replies ? layer.replies : layer)?.groups };
  if (action) groups[group] = action;
  else delete groups[group];
  const changed = replies ? { ...layer, replies: { ...layer.replies, groups } } : { ...layer, groups };
  return site === undefined ? { ...policy, ...changed } : { ...policy, sites: { ...policy.sites, [site]: changed } };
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
    case "group":
      return { ...settings, policy: withGroup(policy, change) };
    case "reset-groups":
      return { ...settings, policy: { ...policy, groups: {}, replies: { ...policy.replies, groups: {} } } };
    case "pause":
      return { ...settings, pausedUntil: change.minutes ? Date.now() + change.minutes * 60_000 : 0 };
    case "drop-drafts":
      return { ...settings, dropDrafts: change.on };
    case "site":
      return { ...settings, disabledSites: toggled(settings.disabledSites, change.site, !change.enabled) };
    case "added-site":
      return { ...settings, addedSites: toggled(settings.addedSites, change.pattern, change.added) };
  }
}

export function createSettingsStore(area: StorageArea): SettingsStore {
  const queue = createQueue();
  const read = async (): Promise<{ settings: Settings; unreadable: unknown }> => {
    const stored = (await area.get(KEY))[KEY];
    const parsed = stored === undefined ? DEFAULTS : settingsSchema.safeParse(stored).data;
    // Settings that cannot be read must not switch the guard off, so the defaults stand in for them.
    return { settings: parsed ?? DEFAULTS, unreadable: parsed ? undefined : stored };
  };
  const load = lazy(read);

  return {
    get: async () => (await load()).settings,
    reload: () =>
      queue(async () => {
        const [state, fresh] = [await load(), await read()];
        const differs = JSON.stringify(state.settings) !== JSON.stringify(fresh.settings);
        Object.assign(state, fresh);
        return differs;
      }),
    change: (change) =>
      queue(async () => {
        const state = await load();
        const settings = validate(settingsSchema, changed(state.settings, change), "The change");
        const setAside =
          state.unreadable === undefined ? {} : { [`${KEY}.unreadable.${Date.now()}`]: state.unreadable };
        await area.set({ ...setAside, [KEY]: settings });
        Object.assign(state, { settings, unreadable: undefined });
        return settings;
      }),
  };
}
