// Chrome keeps its background for private windows from opening a normal one. The two share local storage, so it asks there.
import { browser } from "wxt/browser";

const KEY = "open-section";

export const askNormalWindow = (section: string): Promise<void> =>
  browser.storage.local.set({ [KEY]: { section, time: Date.now() } });

export function serveNormalWindow(): void {
  browser.storage.local.onChanged.addListener(({ [KEY]: change }) => {
    const { section } = (change?.newValue ?? {}) as { section?: string };
    if (section === undefined) return;
    void browser.storage.local.remove(KEY);
    void browser.windows.create({ url: browser.runtime.getURL(`/options.html#${section}`) });
  });
}
