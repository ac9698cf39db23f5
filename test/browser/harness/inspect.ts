import axe from "axe-core";
import { mkdir } from "node:fs/promises";
import type { Page } from "puppeteer-core";
import { expect } from "vitest";
import type { ChatTab } from "./chat-tab";
import { BROWSER } from "./session";

const FOLDER = ".cache/screenshots";

/** What sticks out of the window, and what is squeezed into a column a few letters wide. */
function layoutFaults(selector: string) {
  const host = document.querySelector(selector)!;
  return [...(host.shadowRoot ?? host).querySelectorAll("*")].flatMap((element) => {
    const text = [...element.childNodes].filter((node) => node instanceof Text).map((node) => node.data.trim());
    const { width, height, right } = element.getBoundingClientRect();
    if (!text.join("") || !element.checkVisibility() || element.closest("table.figures, .mirror")) return [];
    const letter = parseFloat(getComputedStyle(element).fontSize);
    const isSqueezed = width < 4 * letter && height > 4 * letter;
    return isSqueezed || right > innerWidth + 1 ? [text.join(" ")] : [];
  });
}

/** Saves a screenshot for a person to look at, and checks accessibility and layout. */
export async function inspect(page: Page, name: string, selector = "html") {
  await mkdir(FOLDER, { recursive: true });
  // Firefox does not let automation take pictures of an extension's own pages.
  if (BROWSER === "chrome" || selector !== "html") await page.screenshot({ path: `${FOLDER}/${name}-${BROWSER}.png` });
  if (!(await page.evaluate(() => "axe" in globalThis))) await page.evaluate(axe.source);
  const violations = await page.evaluate(async (context) => {
    const results = await (globalThis as unknown as { axe: typeof axe }).axe.run(context, {
      preload: false,
      resultTypes: ["violations"],
    });
    return results.violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join()}`);
  }, selector);
  expect.soft(violations, name).toEqual([]);
  expect.soft(await page.evaluate(layoutFaults, selector), name).toEqual([]);
}

/** The same for the open panel, which must also fit the window. Gives its colour scheme. */
export async function inspectPanel(tab: ChatTab, name: string) {
  await tab.panel();
  const { fits, theme } = await tab.inOverlay((root) => {
    // So that axe can look inside.
    Object.defineProperty(root.host, "shadowRoot", { value: root });
    const element = root.querySelector(".panel")!;
    const { top, bottom, left, right } = element.getBoundingClientRect();
    const fits = top >= 0 && bottom <= innerHeight && left >= 0 && right <= innerWidth;
    return { fits, theme: getComputedStyle(element).colorScheme };
  });
  expect(fits, name).toBe(true);
  await inspect(tab.page, name, "chaperone-overlay");
  return theme;
}
