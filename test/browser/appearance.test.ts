import axe from "axe-core";
import { mkdir } from "node:fs/promises";
import type { Page } from "puppeteer-core";
import { describe, expect, test } from "vitest";
import { activity, Popup } from "./harness/extension-pages";
import { BLOCKED, CARD } from "./harness/samples";
import { BROWSER, useSession } from "./harness/session";

const FOLDER = ".cache/screenshots";

describe.each(["light", "dark"])("in the %s theme", (theme) => {
  const session = useSession({ dark: theme === "dark" });

  /** Saves a screenshot for a person to look at, and checks accessibility. */
  async function inspect(page: Page, name: string, selector = "html") {
    await mkdir(FOLDER, { recursive: true });
    // Firefox does not let automation take pictures of an extension's own pages.
    if (BROWSER === "chrome" || selector !== "html")
      await page.screenshot({ path: `${FOLDER}/${name}-${theme}-${BROWSER}.png` });
    await page.evaluate(axe.source);
    const violations = await page.evaluate(async (context) => {
      const results = await (globalThis as unknown as { axe: typeof axe }).axe.run(context, { preload: false });
      return results.violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join()}`);
    }, selector);
    expect(violations).toEqual([]);
  }

  test("the panels, the popup and the options page are accessible, and fit", async () => {
    const tab = await session.open();
    await tab.send(`Write to dana@example.com that card ${CARD} was charged twice.`);
    await tab.replied();
    await inspect(tab.page, "notice", "chaperone-overlay");
    await tab.send(
      "Now tell my landlord Ingrid Vasquez that the router at 81.2.69.160 is down. Copy dana@example.com.",
    );
    await tab.panel();
    const panel = await tab.page.$eval("chaperone-overlay", ({ shadowRoot }) => {
      const element = shadowRoot!.querySelector(".panel")!;
      const { top, bottom } = element.getBoundingClientRect();
      return { fits: top >= 0 && bottom <= innerHeight, theme: getComputedStyle(element).colorScheme };
    });
    expect(panel).toEqual({ fits: true, theme });
    await inspect(tab.page, "panel", "chaperone-overlay");
    await tab.press("Send redacted");
    await tab.replied(2);
    await tab.paste(BLOCKED);
    await tab.enter();
    await tab.panel();
    await inspect(tab.page, "blocked", "chaperone-overlay");

    const popup = await Popup.over(session, tab);
    await expect.poll(() => popup.text(".model")).toBe("Model ready");
    expect(await popup.page.$eval("body", (body) => body.offsetHeight)).toBeLessThanOrEqual(600);
    await inspect(popup.page, "popup");
    await inspect((await activity(session, 6)).page, "options");
  });
});

describe("on a site whose theme is not the system's", () => {
  const session = useSession();

  test("the overlay follows the site", async () => {
    const tab = await session.open("chatgpt.com?layout=guest");
    await tab.page.$eval(
      "body",
      (body) => Object.assign(body.style, { color: "oklch(0.95 0 0)", background: "#111" }) && null,
    );
    await tab.type("mail ana@example.org");
    await expect.poll(tab.marks).toHaveLength(1);
    expect(
      await tab.page.$eval(
        "chaperone-overlay",
        ({ shadowRoot }) => getComputedStyle(shadowRoot!.querySelector(".status")!).colorScheme,
      ),
    ).toBe("dark");
  });
});
