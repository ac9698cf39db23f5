import { describe, expect, test } from "vitest";
import type { browser } from "wxt/browser";
import { LAYOUTS } from "../chat/layouts";
import { allowBeforehand, guardSite, popupFromToolbar, pressAndAllow, withhold } from "./harness/access";
import { checkSite } from "./harness/check-site";
import { Popup } from "./harness/extension-pages";
import { OptionsPage } from "./harness/options-page";
import { sideNotes, exchange } from "./harness/replies";
import { numbered, PUBLIC_IP } from "./harness/samples";
import { myShareOf, useSession } from "./harness/session";

const MAIL = "mail ana@example.org";
const REDACTED = numbered("mail [EMAIL_#]");

describe("a site that the person adds", () => {
  const session = useSession({ installed: true });

  test("is guarded at once and after a restart, until it is removed", async () => {
    const tab = await session.open("chat.example.org");
    const popup = await guardSite(session, tab);
    expect(await popup.text(".site")).toMatch(/✓ Sending.*Reload this page/);
    await tab.focus();
    await tab.send(MAIL);
    await tab.expectReceived(REDACTED);

    await session.restart();
    const again = await session.open("chat.example.org");
    await again.send(MAIL);
    await again.expectReceived(REDACTED, REDACTED);

    const later = await Popup.over(session, again);
    await later.click(".site .link");
    await expect.poll(() => later.text(".site h2")).not.toMatch(/^Guarding/);
    await again.focus();
    await again.send(MAIL);
    await again.replied(2);
    const fresh = await session.open("chat.example.org");
    await fresh.send(MAIL);
    await fresh.expectReceived(REDACTED, REDACTED, MAIL, MAIL);
    expect(await fresh.page.$("chaperone-overlay")).toBeNull();
  });

  test("has its links checked and its images stopped, however many others are added", async () => {
    await guardSite(session, await session.open("many.example.org"));
    const options = await session.extensionPage("options");
    await options.evaluate(async () => {
      const { local } = (globalThis as unknown as { chrome: typeof browser }).chrome.storage;
      const { settings } = await local.get<{ settings: { addedSites: string[] } }>("settings");
      const others = Array.from({ length: 300 }, (_, index) => `https://chat${index}.example.net/*`);
      await local.set({ settings: { ...settings, addedSites: [...others, ...settings.addedSites] } });
    });
    await guardSite(session, await session.open("last.example.org"));

    const tab = await session.open("last.example.org");
    await exchange(session, tab, `![a](${session.url("collector.example.net/pictures/a.png?q=the+plan+is+off")})`);
    await expect.poll(() => sideNotes(tab)).toHaveLength(1);
    expect(session.chat.pictures).toEqual([]);

    session.chat.pages.length = 0;
    const linked = await session.newTab();
    void linked.page.goto(session.url(`many.example.org/?q=ping+${PUBLIC_IP}`)).catch(() => undefined);
    await expect.poll(() => linked.overlayText(".panel").catch(() => "")).toContain(PUBLIC_IP);
    expect(session.chat.pages).toEqual([expect.stringMatching(/^\/\??$/)]);
  });

  test("on a host that is mostly something else, is guarded in its chat alone, also with no page load", async () => {
    const tab = await session.open("github.com/copilot");
    const popup = await popupFromToolbar(session, tab);
    expect(await popup.text(".site .primary")).toBe("Guard GitHub Copilot");
    await pressAndAllow(session, popup, "https://github.com/*");

    const other = await session.open("github.com/copilot-fans");
    const sendAt = async (path: string) => {
      const count = session.chat.received.length;
      await other.page.evaluate((to) => history.pushState(null, "", to), path);
      await other.write(MAIL);
      await other.enter();
      await other.replied(count + 1);
    };
    await sendAt("/copilot-fans/c/1");
    expect(await other.page.evaluate(() => String(fetch))).toContain("[native code]");
    expect(await other.page.$("chaperone-overlay")).toBeNull();
    await sendAt("/copilot/c/2");
    await sendAt("/acme/shop/c/3");
    await other.expectReceived(MAIL, REDACTED, MAIL);
  });

  test.each([
    ["OpenRouter", "openrouter.ai", "/chat", "clickSend"],
    ["Grok on X", "x.com", "/i/grok", "enter"],
  ] as const)("%s is guarded from the first moment in its chat", async (name, host, path, send) => {
    const options = await OptionsPage.open(session, "sites");
    await allowBeforehand(session, `https://${host}/*`);
    await options.press(`On for ${name}`);
    await expect.poll(options.text).toMatch(new RegExp(`${name} \\S+\\s+Guarded`));
    const tab = await session.open(`${host}/home`);
    await tab.page.evaluate((to) => history.pushState(null, "", to), path);
    await tab.write(MAIL);
    await tab[send]();
    await tab.expectReceived(REDACTED);

    const other = await session.open(`${host}/home`);
    await other.page.evaluate(() => {
      document.body.innerHTML = '<div role="log"></div><form><input id="line"></form>';
      const field = document.querySelector("input")!;
      field.form!.addEventListener("submit", (event) => {
        event.preventDefault();
        void fetch("/raw", { method: "POST", body: field.value });
        field.form!.reset();
      });
    });
    await other.page.type("#line", MAIL);
    await other.page.evaluate((to) => history.pushState(null, "", to), path);
    await other.enter();
    await other.expectReceived(REDACTED, REDACTED);
  });

  test("can be switched on, added and removed on the options page", async () => {
    const options = await OptionsPage.open(session, "sites");
    for (const host of ["www.google.com", "own.example.org"]) await allowBeforehand(session, `https://${host}/*`);
    await options.press("On for Google AI Mode");
    await expect.poll(options.text).toMatch(/Google AI Mode\S* \S+\s+Guarded/);
    await options.fill("Address of a chat", "own.example.org/chat");
    await options.press("Add");
    await expect.poll(options.text).toMatch(/https:\/\/own\.example\.org\s+Remove\s+Guarded/);
    const sendAt = async (address: string) => {
      const tab = await session.open(address);
      await tab.send(MAIL);
      await tab.replied();
      return session.chat.received.at(-1);
    };
    expect(await sendAt("www.google.com/search?hl=en&udm=50")).toEqual(REDACTED);
    expect(await sendAt("www.google.com/search?hl=en")).toBe(MAIL);
    expect(await sendAt("own.example.org")).toEqual(REDACTED);
    await options.press("Remove own.example.org");
    await expect.poll(options.text).not.toContain("own.example.org");
    expect(await sendAt("own.example.org")).toBe(MAIL);
  });

  describe.each(myShareOf(["open-webui", "librechat"]))("that runs %s", (name) => {
    const { at } = LAYOUTS[name]!;
    test("is guarded as recorded", async () => {
      await guardSite(session, await session.open(at));
      await checkSite(session, at, false);
    });
    test("is guarded with every selector wrong", () => checkSite(session, `${at}?redesigned`, true));
  });
});

describe("a built-in site whose permission is withheld", () => {
  const session = useSession();

  test("is shown as not guarded, and the popup asks for it", async () => {
    await withhold(session, "https://claude.ai/*");
    const tab = await session.open("claude.ai");
    const popup = await popupFromToolbar(session, tab);
    expect(await popup.text(".site")).toMatch(/Not guarded.*Allow access.*withholding access to Claude/);
    await pressAndAllow(session, popup, "https://claude.ai/*");
    await tab.focus();
    await tab.send(MAIL);
    await tab.expectReceived(REDACTED);
  });
});
