import type { Page } from "puppeteer-core";
import { expect, test, vi } from "vitest";
import type { browser } from "wxt/browser";
import { allowInPrivate } from "./harness/access";
import { ChatTab } from "./harness/chat-tab";
import { notRestored, renderedReply } from "./harness/rendered";
import { exchange } from "./harness/replies";
import { BROWSER, useSession } from "./harness/session";

const session = useSession({ installed: true });

async function openPrivately(address: string) {
  const options = await session.extensionPage("options");
  await options.evaluate((url) => {
    void (globalThis as unknown as { chrome: typeof browser }).chrome.windows.create({ incognito: true, url });
  }, session.url(address));
  async function chat() {
    for (const page of await session.browser.pages()) if (await page.$(".editor").catch(() => null)) return page;
  }
  return new ChatTab(await vi.waitUntil(chat, { timeout: 40_000, interval: 250 }), session.chat);
}

test("a new private session shows none of the last one's values", async () => {
  await allowInPrivate(session);
  const first = await openPrivately("claude.ai/c/5e1f7a90");
  await exchange(session, first, "Noted: [EMAIL_1].", "ana@example.org");
  await expect.poll(() => renderedReply(first.page)).toBe("Noted: ana@example.org.");
  await first.page.close();

  const second = await openPrivately("claude.ai/c/5e1f7a90");
  await exchange(session, second, "Noted: [EMAIL_1] and [EMAIL_2].", "bo@example.org");
  await expect
    .poll(() => renderedReply(second.page))
    .toBe(`Noted: [EMAIL_1] and bo@example.org.${notRestored("[EMAIL_1]")}`);
  await second.page.close();
});

test.runIf(BROWSER === "chrome")("a private window offers no erasing of storage that it cannot see", async () => {
  const { page: chat } = await openPrivately("claude.ai");
  await chat.goto(`${session.origin}/options.html#data`);
  await expect
    .poll(() => chat.$eval("main", (main) => main.textContent).catch(String))
    .toContain("This needs a normal window");
  await chat.click("main .primary");
  const offersErase = (each: Page) =>
    each.evaluate(() => document.body.textContent.includes("Erase everything")).catch(() => false);
  await expect.poll(async () => Promise.all((await session.browser.pages()).map(offersErase))).toContain(true);
  expect(await offersErase(chat)).toBe(false);
});
