import { describe, expect, onTestFinished, test } from "vitest";
import type { browser } from "wxt/browser";
import type { Overview } from "../../src/protocol/ui-messages";
import { LAYOUTS } from "../chat/layouts";
import { startChat } from "../chat/server";
import { allowBeforehand, guardSite, popupFromToolbar, pressAndAllow, withhold } from "./harness/access";
import { checkSite } from "./harness/check-site";
import { Popup } from "./harness/extension-pages";
import { inFirefox } from "./harness/firefox";
import { OptionsPage } from "./harness/options-page";
import { sideNotes, exchange } from "./harness/replies";
import { numbered, PUBLIC_IP } from "./harness/samples";
import { BROWSER, myShareOf, useSession } from "./harness/session";

const MAIL = "mail ana@example.org";
const REDACTED = numbered("mail [EMAIL_#]");

describe("a site that the person adds", () => {
  const session = useSession({ installed: true });

  async function expectLinkHeld(start: string) {
    session.chat.pages.length = 0;
    const linked = await session.newTab();
    void linked.page.goto(session.url(`${start}ping+${PUBLIC_IP}`)).catch(() => undefined);
    await expect.poll(() => linked.overlayText(".panel").catch(() => "")).toContain(PUBLIC_IP);
    expect(session.chat.pages).toEqual([expect.not.stringContaining("ping")]);
  }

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
    await expectLinkHeld("github.com/copilot?prompt=");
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
    if (host === "x.com") await expectLinkHeld("x.com/i/grok?text=");
  });

  test("with a port and no scheme, is guarded over http too, and is on when it is added again", async () => {
    const plain = await startChat();
    onTestFinished(() => plain.close());
    const options = await OptionsPage.open(session, "sites");
    const add = async () => {
      for (const scheme of ["http", "https"]) await allowBeforehand(session, `${scheme}://lan.example.org/*`);
      await options.fill("Address of a chat", `lan.example.org:${plain.port}`);
      await options.press("Add");
      await expect.poll(options.text).toMatch(/lan\.example\.org\s+Remove\s+Guarded/);
    };
    await add();
    await options.press("On for lan.example.org");
    await expect.poll(options.text).toMatch(/lan\.example\.org\s+Remove\s+Off/);
    await options.press("Remove lan.example.org");
    await expect.poll(() => options.text(".undo")).toContain("Removed");
    await add();
    const tab = await session.open(`http://lan.example.org:${plain.port}`);
    await tab.send(MAIL);
    await expect.poll(() => plain.received).toEqual([REDACTED]);
  });

  test("elsewhere on a built-in host, is guarded there, with the frame that it shows", async () => {
    const tab = await session.open("huggingface.co/spaces/acme/helper");
    const popup = await popupFromToolbar(session, tab);
    await pressAndAllow(session, popup, "https://acme-helper.hf.space/*");
    for (const address of [
      "huggingface.co/spaces/acme/helper",
      "acme-helper.hf.space",
      "huggingface.co/spaces/acme/other",
    ]) {
      const each = await session.open(address);
      await each.send(MAIL);
      await each.replied();
    }
    await tab.expectReceived(REDACTED, REDACTED, MAIL);
  });

  test("in a frame from another host, is offered in the popup", async () => {
    const tab = await session.open("claude.ai?policy=base-uri+'self'");
    await tab.page.evaluate((src) => {
      document.body.replaceChildren(Object.assign(document.createElement("iframe"), { src, width: 900, height: 600 }));
    }, session.url("framed.example.org"));
    const popup = await Popup.over(session, tab);
    expect(await popup.text(".site")).toContain("The frame from framed.example.org is not guarded.");
    await allowBeforehand(session, "https://framed.example.org/*");
    await popup.click(".site .frame");
    await expect.poll(() => popup.text(".site h2")).toBe("Guarding framed.example.org");
  });

  test("can be switched on, added and removed on the options page", async () => {
    const options = await OptionsPage.open(session, "sites");
    for (const host of ["www.google.com", "own.example.org"]) await allowBeforehand(session, `https://${host}/*`);
    await options.press("On for Google AI Mode");
    await expect.poll(options.text).toMatch(/Google AI Mode\S* \S+\s+Guarded/);
    await options.fill("Address of a chat", "https://own.example.org/chat");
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
    await expect.poll(() => options.texts(".rows")).not.toContainEqual(expect.stringContaining("own.example.org"));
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

  // Last, since so many sites slow the options page down.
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

    await expectLinkHeld("many.example.org/?q=");
  });
});

describe("a built-in site whose permission is withheld", () => {
  const session = useSession();

  test("is named on the first-run page, as are private windows", async () => {
    const welcome = () => session.desk!.$eval("main", (main) => main.textContent);
    await expect.poll(welcome).toContain("Private windows are not guarded");
    expect(await welcome()).not.toContain("Some chats are not guarded");
    await withhold(session, "https://claude.ai/*");
    await expect.poll(welcome).toMatch(/Some chats are not guarded.*Claude/);
    expect(await session.desk!.$('a[href^="https://claude.ai"]')).toBeNull();
  });

  test("is shown as not guarded, and the popup asks for it", async () => {
    await withhold(session, "https://claude.ai/*");
    const tab = await session.open("claude.ai");
    const popup = await popupFromToolbar(session, tab);
    expect(await popup.text(".site")).toMatch(/Not guarded.*Allow access.*withholding access to Claude/);
    // Chrome's prompt is out of reach, so there its settings give the site back.
    await (BROWSER === "chrome" ? allowBeforehand(session, "https://claude.ai/*") : popup.click(".site .primary"));
    await expect.poll(() => popup.text(".site h2")).toBe("Guarding Claude");
    await tab.focus();
    await tab.send(MAIL);
    await tab.expectReceived(REDACTED);
  });
});

describe.runIf(BROWSER === "firefox")("an update that brings a built-in site with no access", () => {
  const session = useSession({ installed: true });

  // Chrome asks before it installs such an update.
  test("opens the list of sites, which asks for it", async () => {
    await withhold(session, "https://claude.ai/*");
    await session.desk!.evaluate(() =>
      (globalThis as unknown as { chrome: typeof browser }).chrome.storage.local.remove("known-hosts"),
    );
    session.desk = undefined;
    await inFirefox(session, `await (await AddonManager.getAddonByID(extension.id)).reload();`);
    const texts = async () =>
      Promise.all(
        (await session.browser.pages()).map((page) => page.$eval("main", (main) => main.textContent).catch(() => "")),
      );
    await expect.poll(texts).toContainEqual(expect.stringMatching(/^Sites.*Some chats are not guarded.*Claude/));
  });
});

describe("an export", () => {
  const session = useSession({ installed: true });

  test("gives back every setting in a fresh profile", async () => {
    const pattern = "https://own.example.org/*";
    await guardSite(session, await session.open("own.example.org"));
    for (const change of [
      { kind: "policy", policy: { profile: "strict", terms: ["Heron"] } },
      { kind: "site", site: "poe.com", enabled: false },
      { kind: "message-box", site: "claude.ai", selector: ".editor" },
      { kind: "picture-host", host: "images.example.net", trusted: true },
      { kind: "set", to: { dropDrafts: false, retentionDays: 365 } },
    ])
      await session.ask("settings.change", change);
    const tab = await session.open();
    await tab.send("mail desk@example.org");
    await tab.press("That one is fine");
    await expect.poll(() => session.ask("choices.list")).toHaveLength(1);
    const before = await session.ask<Overview>("settings.get");
    const exported = await (await OptionsPage.open(session, "data")).download("Export");
    await session.tidy();

    await session.stop();
    await session.start();
    await allowBeforehand(session, pattern);
    const options = await OptionsPage.open(session, "data");
    await options.upload("Import", "mine.json", exported);
    await options.press("Replace them");
    await expect.poll(options.text).toContain("The settings were imported.");
    expect(await session.ask("settings.get")).toEqual(before);
    const again = await session.open("own.example.org");
    await again.send("tell desk@example.org and bo@example.org of Heron");
    await again.expectReceived("tell desk@example.org and [EMAIL_1] of [TERM_1]");
  });
});
