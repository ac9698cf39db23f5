import type { KeyInput, Page } from "puppeteer-core";
import { expect } from "vitest";

const MOST_STOPS = 120;

/** One of the extension's pages, driven with the keyboard alone. */
export class Keys {
  constructor(readonly page: Page) {}

  /** What a screen reader would call the focused control, and whether the eye can find it. */
  focused = () =>
    this.page.evaluate(() => {
      const control = document.activeElement as HTMLInputElement;
      const label = control.labels?.[0];
      const hasRing = (element?: Element) => !!element && getComputedStyle(element).outlineStyle !== "none";
      const name = control.ariaLabel ?? (label?.querySelector("span") ?? label ?? control).textContent;
      const { top, bottom } = (label ?? control).getBoundingClientRect();
      return {
        name: control === document.body ? "" : name.trim(),
        isSeen: (hasRing(control) || hasRing(label)) && bottom > 0 && top < innerHeight,
      };
    });

  /** Presses Tab, or Shift+Tab, until that control has the focus. Every stop on the way must show that it has it. */
  async reach(name: string | RegExp, { back = false } = {}) {
    await this.page.bringToFront();
    const passed = [];
    while (passed.length < MOST_STOPS) {
      if (back) await this.page.keyboard.down("Shift");
      await this.page.keyboard.press("Tab");
      if (back) await this.page.keyboard.up("Shift");
      const stop = await this.focused();
      if (stop.name && !stop.isSeen) await expect.poll(this.focused).toMatchObject({ isSeen: true });
      if (typeof name === "string" ? stop.name === name : name.test(stop.name)) return;
      passed.push(stop.name.slice(0, 30));
    }
    throw new Error(`Tab never reaches ${name}, only: ${passed.join(", ")}`);
  }

  async press(name: string | RegExp, key: KeyInput = "Enter", way = {}) {
    await this.reach(name, way);
    await this.page.keyboard.press(key);
  }

  async type(name: string, text: string) {
    await this.reach(name);
    await this.page.keyboard.type(text);
  }
}
