import type { Page } from "puppeteer-core";
import { expect } from "vitest";
import type { ChatTab } from "./chat-tab";
import { OptionsPage } from "./options-page";
import type { Session } from "./session";

/** The popup, whose controls show a change only once every open tab has it. */
export class Popup {
  private constructor(readonly page: Page) {}

  static over = async (session: Session, tab: ChatTab) => new Popup(await session.popupOver(tab));

  text = (selector: string) => this.page.$eval(selector, (element) => element.textContent);

  async click(selector: string) {
    await this.page.bringToFront();
    await this.page.$eval(selector, (control) => control.scrollIntoView({ block: "nearest" }));
    await this.page.click(selector);
  }

  async toggle(label: string) {
    const selector = `[role="switch"][aria-label="${label}"]`;
    const checked = () => this.page.$eval(selector, (control) => control.ariaChecked);
    const before = await checked();
    await this.click(selector);
    await expect.poll(checked).not.toBe(before);
  }

  async unfold(name: string) {
    const names = await this.page.$$eval("[aria-expanded]", (all) => all.map((each) => each.textContent));
    const family = `.family:nth-child(${names.indexOf(name) + 1})`;
    await this.click(`${family} [aria-expanded]`);
    await this.page.waitForSelector(`${family} [aria-expanded="true"]`);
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

/** The findings under Review, without their times. The page is refreshed until `count` are there. */
export async function activity(session: Session, count: number) {
  const options = await OptionsPage.open(session, "review");
  const rows = () =>
    options.page.evaluate(() => {
      document.dispatchEvent(new Event("visibilitychange"));
      return Array.from(document.querySelectorAll(".log .finding"), (finding) => {
        const text = (selector: string) => finding.querySelector(selector)!.textContent;
        const [outcome, origin] = text(".outcome").split(" · ");
        const site = finding.closest(".entry")!.querySelector(".site")!.textContent;
        return [site, `${text(".tag")}: ${outcome}`, text("strong") + (origin ? `: ${origin}` : ""), text(".excerpt")];
      });
    });
  await expect.poll(rows).toHaveLength(count);
  return { page: options.page, rows };
}
