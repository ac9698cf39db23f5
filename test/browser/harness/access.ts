import { expect } from "vitest";
import type { ChatTab } from "./chat-tab";
import { Popup } from "./extension-pages";
import { inFirefox } from "./firefox";
import { BROWSER, type Session } from "./session";

interface Chrome {
  chrome: {
    developerPrivate: {
      addHostPermission(id: string, host: string): Promise<void>;
      updateProfileConfiguration(change: object): Promise<void>;
      updateExtensionConfiguration(change: object): Promise<void>;
      reload(id: string): Promise<void>;
    };
    permissions: { remove(permissions: object): Promise<boolean> };
  };
}

/** Does what pressing the toolbar button does: it lets the extension see that tab's address. */
async function pressToolbarButton(session: Session, tab: ChatTab) {
  await tab.page.bringToFront();
  if (BROWSER === "chrome") {
    await (await session.browser.extensions()).get(session.id)!.triggerAction(tab.page);
    return;
  }
  await inFirefox(session, "extension.tabManager.addActiveTabPermission(gBrowser.selectedTab)");
}

export async function popupFromToolbar(session: Session, tab: ChatTab) {
  await pressToolbarButton(session, tab);
  return Popup.over(session, tab);
}

async function onExtensionsPage(session: Session, action: (id: string, pattern: string) => unknown, pattern = "") {
  const page = await session.newPage();
  await page.goto("chrome://extensions");
  await page.evaluate(action, session.id, pattern);
  await page.close();
}

/** The browsers' own prompts are out of a test's reach. */
export async function allowBeforehand(session: Session, pattern: string) {
  // Firefox is set not to prompt. Chrome does not prompt for a site that its extensions page has allowed.
  if (BROWSER === "chrome") {
    await onExtensionsPage(
      session,
      (id, host) => (globalThis as unknown as Chrome).chrome.developerPrivate.addHostPermission(id, host),
      pattern,
    );
  }
}

/** Presses a button that asks for a site, and says yes. */
export async function pressAndAllow(session: Session, popup: Popup, pattern: string) {
  await allowBeforehand(session, pattern);
  await popup.click(".site .primary");
  await popup.page.waitForFunction(() =>
    /^(Guarding|No message box)/.test(document.querySelector(".site h2")!.textContent),
  );
}

/** Adds the tab's site as a person would. */
export async function guardSite(session: Session, tab: ChatTab) {
  const popup = await popupFromToolbar(session, tab);
  expect(await popup.text(".site .primary")).toBe("Guard this site");
  const { protocol, hostname } = new URL(tab.page.url());
  await pressAndAllow(session, popup, `${protocol}//${hostname}/*`);
  return popup;
}

/** Lets the extension run in private windows, as the browser's settings can. */
export async function allowInPrivate(session: Session) {
  if (BROWSER === "firefox") {
    const grant = `const { ExtensionPermissions } = ChromeUtils.importESModule("resource://gre/modules/ExtensionPermissions.sys.mjs");
      await ExtensionPermissions.add(extension.id, { permissions: ["internal:privateBrowsingAllowed"], origins: [] }, extension);`;
    return inFirefox(session, grant);
  }
  await onExtensionsPage(session, async (extensionId) => {
    const { developerPrivate } = (globalThis as unknown as Chrome).chrome;
    // Without it, an unpacked extension is switched off when it is reloaded.
    await developerPrivate.updateProfileConfiguration({ inDeveloperMode: true });
    await developerPrivate.updateExtensionConfiguration({ extensionId, incognitoAccess: true });
  });
  // Chrome switches the extension off to reload it, and a restart before that is done could leave it off.
  await session.extensionPage("options");
  await session.restart();
}

/** Chrome keeps the background script of an unpacked extension until that is reloaded. */
export async function reloadInChrome(session: Session) {
  await onExtensionsPage(session, async (extensionId) => {
    const { developerPrivate } = (globalThis as unknown as Chrome).chrome;
    await developerPrivate.updateProfileConfiguration({ inDeveloperMode: true });
    await developerPrivate.reload(extensionId);
  });
}

/** Takes a built-in site's permission away, as the browser's settings can. */
export async function withhold(session: Session, pattern: string) {
  if (BROWSER === "chrome") {
    return onExtensionsPage(session, (extensionId) =>
      (globalThis as unknown as Chrome).chrome.developerPrivate.updateExtensionConfiguration({
        extensionId,
        hostAccess: "ON_SPECIFIC_SITES",
      }),
    );
  }
  const page = await session.extensionPage("options");
  await page.evaluate(
    (origin) => (globalThis as unknown as Chrome).chrome.permissions.remove({ origins: [origin] }),
    pattern,
  );
}
