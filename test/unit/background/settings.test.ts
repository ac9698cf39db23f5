import { expect, test } from "vitest";
import { createSettingsStore } from "../../../src/background/settings/settings";
import { memoryArea } from "./storage";

test("changes made at the same moment all last", async () => {
  const area = memoryArea();
  const store = createSettingsStore(area);
  await Promise.all([
    store.change({ kind: "profile", profile: "strict" }),
    store.change({ kind: "action", of: { group: "contact" }, replies: false, action: "off" }),
    store.change({ kind: "action", of: { group: "safety" }, replies: true, action: "warn" }),
    store.change({ kind: "site", site: "claude.ai", enabled: false }),
  ]);
  expect(await createSettingsStore(area).get()).toMatchObject({
    policy: { profile: "strict", groups: { contact: "off" }, replies: { groups: { safety: "warn" } } },
    disabledSites: ["claude.ai"],
  });
});

test("settings that cannot be read leave the guard on, and are set aside rather than overwritten", async () => {
  const unreadable = { version: 1, pausedUntil: "for ever" };
  const items: Record<string, unknown> = { settings: unreadable };
  const store = createSettingsStore(memoryArea(items));
  expect(await store.get()).toMatchObject({ policy: { profile: "balanced" }, pausedUntil: 0 });
  expect(items).toEqual({ settings: unreadable });
  await store.change({ kind: "profile", profile: "strict" });
  expect(Object.values(items)).toContainEqual(unreadable);
});

test("a change made by another background is picked up, and one's own is no news", async () => {
  const area = memoryArea();
  const one = createSettingsStore(area);
  const other = createSettingsStore(area);
  await other.get();
  await one.change({ kind: "action", of: { group: "safety" }, replies: false, action: "off" });
  expect([await one.reload(), await other.reload()]).toEqual([false, true]);
  expect(await other.get()).toEqual(await one.get());
});

test("settings from a newer release are left as they are", async () => {
  const items = { settings: { version: 2, profile: "quiet" } };
  const store = createSettingsStore(memoryArea(items));
  await expect(store.change({ kind: "profile", profile: "strict" })).rejects.toThrow("newer Chaperone");
  expect(items).toEqual({ settings: { version: 2, profile: "quiet" } });
});

test("a site that is removed while off, and added again, is on", async () => {
  const store = createSettingsStore(memoryArea());
  const pattern = "https://chat.example.org/*";
  await store.change({ kind: "added-site", pattern, added: true });
  await store.change({ kind: "site", site: "chat.example.org", enabled: false });
  await store.change({ kind: "added-site", pattern, added: false });
  expect(await store.change({ kind: "added-site", pattern, added: true })).toMatchObject({ disabledSites: [] });
});
