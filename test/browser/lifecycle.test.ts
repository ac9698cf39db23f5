import { expect, test } from "vitest";
import type { browser } from "wxt/browser";
import { killBackground } from "./harness/background";
import { ChatTab } from "./harness/chat-tab";
import { inFirefox } from "./harness/firefox";
import { OptionsPage } from "./harness/options-page";
import { API_KEY, numbered, PUBLIC_IP } from "./harness/samples";
import { BROWSER, useSession } from "./harness/session";

interface Extension {
  chrome: typeof browser & {
    developerPrivate: Record<
      "updateExtensionConfiguration" | "updateProfileConfiguration",
      (change: object) => Promise<void>
    >;
  };
}

const session = useSession({ installed: true });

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

async function extensionsPage() {
  const page = await session.newPage();
  await page.goto("chrome://extensions");
  return page;
}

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

// The other browser's storage fills up in faults.test.ts.
test.runIf(BROWSER === "chrome")(
  "with session storage full, a credential is not sent, and goes redacted once there is room",
  async () => {
    await session.desk!.evaluate(async () => {
      const area = (globalThis as unknown as Extension).chrome.storage.session;
      for (let [size, index] = [2 ** 22, 0]; size >= 1 && index < 100; index++)
        await area.set({ [`ballast${index}`]: "x".repeat(size) }).catch(() => (size /= 4));
    });
    const tab = await session.open();
    await tab.write(`key ${API_KEY}`);
    await tab.enter();
    expect(await tab.panel()).toMatch(/could not be checked[^]*storage is full/);
    await tab.press("Keep editing");
    await session.desk!.evaluate(() => (globalThis as unknown as Extension).chrome.storage.session.clear());
    await tab.enter();
    await tab.expectReceived(numbered("key [API_KEY_#]"));
  },
);

test("the browser gives the pause its shortcut", async () => {
  const commands = await session.desk!.evaluate(() => (globalThis as unknown as Extension).chrome.commands.getAll());
  expect(commands.find(({ name }) => name === "pause")?.shortcut).toMatch(/G$/);
});

test("an update under an open tab loses no draft, and lets nothing flagged out", async () => {
  const tab = await session.open();
  await tab.type("mail ana@example.org");
  await expect.poll(tab.marks).toHaveLength(1);
  // Allowing private windows restarts the extension, as an update does.
  if (BROWSER === "chrome") {
    const page = await extensionsPage();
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
  if (BROWSER === "firefox") {
    await tab.expectReceived(numbered("mail [EMAIL_#] now"));
    return expect(await tab.page.$$("chaperone-overlay")).toHaveLength(1);
  }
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
  await tab.press("Always");
  await tab.press("Send redacted");
  await tab.expectReceived("mail [EMAIL_1] at [IP_1]");
  await tab.replied();
  expect(await onDisk()).toBe(before);
});

test("switching the extension off under an open tab loses no draft, and leaves no false promise", async () => {
  const tab = await session.open();
  await tab.type("mail ana@example.org");
  await expect.poll(tab.status).toContain("will hide");
  if (BROWSER === "chrome") {
    const page = await extensionsPage();
    await page.evaluate(
      (id) => (globalThis as unknown as Extension).chrome.management.setEnabled(id, false),
      session.id,
    );
  } else {
    await inFirefox(session, "await (await AddonManager.getAddonByID(extension.id)).disable();");
  }
  await tab.focus();
  await tab.page.keyboard.press("End");
  await tab.type(" now");
  if (BROWSER === "chrome") {
    await tab.enter();
    expect(await tab.panel()).toContain("updated or switched off");
  } else {
    await expect.poll(tab.status).toBeUndefined();
    expect(await tab.marks()).toEqual([]);
  }
  await tab.expectReceived();
  expect(await tab.draft()).toBe("mail ana@example.org now");
});
