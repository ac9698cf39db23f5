import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { translationOf } from "../../scripts/interface-texts";
import { shot } from "../files/pictures";
import { Popup } from "./harness/extension-pages";
import { pick } from "./harness/files";
import { inspect, inspectPanel } from "./harness/inspect";
import { OptionsPage } from "./harness/options-page";
import { BLOCKED, CARD, numbered, PUBLIC_IP } from "./harness/samples";
import { BROWSER, myShareOf, useSession } from "./harness/session";

const NARROW = { width: 400, height: 720 };

// Firefox needs a language pack, as does Debian's Chromium. Chromium reads its language from the environment on Linux.
const lacksPack =
  BROWSER === "chrome"
    ? existsSync("/usr/lib/chromium") && !existsSync("/usr/lib/chromium/locales/de.pak")
    : !existsSync("/usr/lib/firefox-esr/browser/extensions/langpack-de@firefox-esr.mozilla.org.xpi");

describe.runIf(process.platform === "linux" && !lacksPack).each(myShareOf(["de", "ja"]))("in %s", (language) => {
  const session = useSession({ language });
  const said = translationOf(language);

  test("the first run, the panels, the popup and the options are translated, and fit 400 px", async () => {
    const welcome = session.desk!;
    await welcome.bringToFront();
    await welcome.setViewport(NARROW);
    expect(await welcome.$eval("h1", (title) => title.textContent)).toBe(said["Chaperone is on"]);
    expect(await welcome.$eval("textarea", ({ value }) => value)).toMatch(/^(?!Write to).*dana@example\.com/);
    await inspect(welcome, `welcome-${language}`);

    const tab = await session.open("chatgpt.com?layout=guest");
    await tab.page.setViewport(NARROW);
    await tab.send(`tell ana@example.org that ${PUBLIC_IP} is down`);
    expect(await tab.panel()).toContain(said["Check before you send"]);
    await inspectPanel(tab, `panel-${language}`);
    await tab.press(said["Send redacted"]!);
    await tab.expectReceived(numbered("tell [EMAIL_#] that [IP_#] is down"));

    await pick(tab, { "shot.png": await shot(["Write to wei@example.org", `Card ${CARD} was charged twice.`]) });
    await inspectPanel(tab, `picture-${language}`);
    await tab.press(said["Cancel"]!);
    await tab.focus();
    await tab.paste(BLOCKED);
    await tab.enter();
    await inspectPanel(tab, `blocked-${language}`);

    const popup = await Popup.over(session, tab);
    await popup.page.setViewport(NARROW);
    await expect.poll(() => popup.text(".model")).toBe(said["Model ready"]);
    await inspect(popup.page, `popup-${language}`);
    await popup.unfold(said["Planted instructions"]!);
    await inspect(popup.page, `popup-open-${language}`);

    const options = await OptionsPage.open(session, "dashboard");
    await options.page.setViewport(NARROW);
    for (const section of await options.page.$$eval("nav a", (links) => links.map(({ hash }) => hash.slice(1)))) {
      await options.show(section);
      await options.page.waitForSelector("main :is(.card, .entry, table)");
      await inspect(options.page, `options-${section}-${language}`);
    }
  });
});
