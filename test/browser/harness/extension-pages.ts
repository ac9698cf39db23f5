import type { Page } from "puppeteer-core";
import { expect } from "vitest";
import type { ChatTab } from "./chat-tab";
import type { Session } from "./session";

/** The popup, whose controls show a change only once every open tab has it. */
export class Popup {
  private constructor(readonly page: Page) {}

  static over = async (session: Session, tab: ChatTab) => new Popup(await session.popupOver(tab));

  text = (selector: string) => this.page.$eval(selector, (element) => element.textContent);

  async click(selector: string) {
    await this.page.bringToFront();
    await this.page.click(selector);
  }

  async toggle(label: string) {
    const selector = `[role="switch"][aria-label="${label}"]`;
    const checked = () => this.page.$eval(selector, (control) => control.ariaChecked);
    const before = await checked();
    await this.click(selector);
    await expect.poll(checked).not.toBe(before);
  }

  async choose(value: string) {
    const selector = `input[value="${value}"]`;
    await this.click(selector);
    await this.page.waitForSelector(`${selector}:checked`);
  }

  async setAction(group: string, action: string) {
    await this.page.bringToFront();
    await this.page.select(`select[aria-label="Action for ${group}"]`, action);
    await this.page.waitForSelector(`select[aria-label="Action for ${group}"] option[value="${action}"]:checked`);
  }

  async togglePause() {
    const before = await this.text("header button");
    await this.click("header button");
    await expect.poll(() => this.text("header button")).not.toBe(before);
  }

  async reset() {
    await this.click(".heading .link");
    await this.page.waitForSelector(".heading .link", { hidden: true });
  }
}

/** The options page's rows, without their times. The page is opened again until `count` are there. */
export async function activity(session: Session, count: number) {
  const page = await session.extensionPage("options");
  const rows = () =>
    page.evaluate(() => {
      document.dispatchEvent(new Event("visibilitychange"));
      return [...document.querySelectorAll<HTMLTableRowElement>("tbody tr")].map((row) =>
        [...row.cells].slice(1).map((cell) => cell.innerText.replace(/\s*\n\s*/, ": ")),
      );
    });
  await expect.poll(rows).toHaveLength(count);
  return { page, rows };
}
