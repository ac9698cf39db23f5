import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import type { browser } from "wxt/browser";
import { killBackground } from "./harness/background";
import { ChatTab } from "./harness/chat-tab";
import { inFirefox } from "./harness/firefox";
import { OptionsPage } from "./harness/options-page";
import { numbered, PUBLIC_IP } from "./harness/samples";
import { BROWSER, useSession, isMyShare } from "./harness/session";

interface Extension {
  chrome: typeof browser & {
    developerPrivate: Record<
      "updateExtensionConfiguration" | "updateProfileConfiguration",
      (change: object) => Promise<void>
    >;
  };
}

const session = useSession({
  installed: true,
  firefoxPrefs: { "dom.quotaManager.temporaryStorage.fixedLimit": 20_000 },
});

/** Everything that the extension has on disk, in the view of a normal window. */
const onDisk = () =>
  session.desk!.evaluate(async () => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const db = await done(indexedDB.open("chaperone"));
    const stores = [...db.objectStoreNames].map((name) => done(db.transaction(name).objectStore(name).getAll()));
    return JSON.stringify([
      await Promise.all(stores),
      await (globalThis as unknown as Extension).chrome.storage.local.get(null),
    ]);
  });

test("damaged records are passed over, and their numbers are not given again", async () => {
  const tab = await session.open();
  await tab.send("mail ana@example.org");
  await tab.expectReceived("mail [EMAIL_1]");
  await session.desk!.evaluate(async () => {
    const request = indexedDB.open("chaperone");
    const db = await new Promise<IDBDatabase>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const transaction = db.transaction(["sealed", "audit"], "readwrite");
    const noise = { iv: new Uint8Array(12), data: new ArrayBuffer(40) };
    transaction.objectStore("sealed").put({ version: 1, scope: "vault:chatgpt.com", id: "[EMAIL_1]", ...noise });
    transaction.objectStore("audit").put({ id: "torn", time: Date.now() });
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    db.close();
  });
  await killBackground(session);
  await tab.send("mail bo@example.org");
  await tab.expectReceived("mail [EMAIL_1]", "mail [EMAIL_2]");
  const options = await OptionsPage.open(session, "review");
  await expect.poll(options.text).toMatch(/could not be read/);
});

test.runIf(isMyShare(1))(
  "with storage full, a value that cannot be kept is not sent, and a clean message still goes",
  async () => {
    const desk = session.desk!;
    const chrome = BROWSER === "chrome" ? await desk.createCDPSession() : undefined;
    await chrome?.send("Storage.overrideQuotaForOrigin", { origin: session.origin, quotaSize: 1 });
    await desk.evaluate(async () => {
      const cache = await caches.open("ballast").catch(() => undefined);
      for (let [size, index] = [2 ** 22, 0]; cache && size >= 256; index++) {
        const noise = Array.from({ length: Math.ceil(size / 65_536) }, () =>
          crypto.getRandomValues(new Uint8Array(Math.min(size, 65_536))),
        );
        await cache.put(`https://ballast.example/${index}`, new Response(new Blob(noise))).catch(() => (size /= 4));
      }
    });
    // For half a minute, Chrome goes by the room that it last saw.
    if (chrome) await sleep(31_000);
    const tab = await session.open();
    const text = Array.from({ length: 30 }, (_, index) => `full${index}@example.org`).join(" ");
    await tab.write(text);
    await tab.enter();
    expect(await tab.panel()).toMatch(/could not be checked[^]*storage is full/);
    await tab.press("Keep editing");
    expect(await tab.draft()).toBe(text);
    await tab.shortcut("a");
    await tab.send("hello");
    await tab.expectReceived("hello");
    await desk.evaluate(() => caches.delete("ballast"));
    await chrome?.send("Storage.overrideQuotaForOrigin", { origin: session.origin });
  },
);

test("an update under an open tab loses no draft, and lets nothing flagged out", async () => {
  const tab = await session.open();
  await tab.type("mail ana@example.org");
  await expect.poll(tab.marks).toHaveLength(1);
  // Allowing private windows restarts the extension, as an update does.
  if (BROWSER === "chrome") {
    const page = await session.newPage();
    await page.goto("chrome://extensions");
    await page.evaluate(() =>
      (globalThis as unknown as Extension).chrome.developerPrivate.updateProfileConfiguration({
        inDeveloperMode: true,
      }),
    );
    await page.evaluate(
      (extensionId) =>
        (globalThis as unknown as Extension).chrome.developerPrivate.updateExtensionConfiguration({
          extensionId,
          incognitoAccess: true,
        }),
      session.id,
    );
  } else {
    await inFirefox(
      session,
      `const { ExtensionPermissions } = ChromeUtils.importESModule("resource://gre/modules/ExtensionPermissions.sys.mjs");
      await ExtensionPermissions.add(extension.id, { permissions: ["internal:privateBrowsingAllowed"], origins: [] }, extension);
      await (await AddonManager.getAddonByID(extension.id)).reload();`,
    );
  }
  session.desk = undefined;
  await expect.poll(() => session.ask("model.state").catch(() => (session.desk = undefined))).toBeTruthy();
  await tab.focus();
  await tab.page.keyboard.press("End");
  await tab.send(" now");
  // Firefox puts the new release into open tabs. Chrome leaves the old one there, cut off.
  if (BROWSER === "firefox") return tab.expectReceived(numbered("mail [EMAIL_#] now"));
  expect(await tab.panel()).toContain("updated or switched off");
  await tab.expectReceived();
  expect(await tab.draft()).toBe("mail ana@example.org now");
});

test("a private window is guarded, and writes nothing to disk", async () => {
  await session.ask("audit.list", { filter: {}, offset: 0, limit: 1 });
  const before = await onDisk();
  const url = session.url("claude.ai/private");
  await session.desk!.evaluate(
    async (address) =>
      void (await (globalThis as unknown as Extension).chrome.windows.create({ incognito: true, url: address })),
    url,
  );
  const find = async () => (await session.browser.pages()).find((page) => page.url() === url);
  await expect.poll(find).toBeDefined();
  const tab = new ChatTab((await find())!, session.chat);
  await tab.focus();
  await tab.send(`mail eve@example.org at ${PUBLIC_IP}`);
  await tab.press("Always hide");
  await tab.press("Send redacted");
  await tab.expectReceived("mail [EMAIL_1] at [IP_1]");
  await tab.replied();
  expect(await onDisk()).toBe(before);
});
