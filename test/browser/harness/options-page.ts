import type { ElementHandle, Page } from "puppeteer-core";
import { expect } from "vitest";
import { onDisk } from "./files";
import { BROWSER, type Session } from "./session";

/** The options page, driven by what its controls say. */
export class OptionsPage {
  constructor(readonly page: Page) {}

  static async open(session: Session, section: string) {
    const options = new OptionsPage(await session.extensionPage("options"));
    await options.show(section);
    return options;
  }

  async show(section: string) {
    await this.page.bringToFront();
    await this.page.click(`nav a[href="#${section}"]`);
    await this.page.waitForSelector(`nav a[href="#${section}"][aria-current]`);
  }

  /** As when the person comes back from another tab. */
  async refresh() {
    await this.page.bringToFront();
    await this.page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  }

  text = (selector = "main") =>
    this.page.evaluate((each) => document.querySelector<HTMLElement>(each)?.innerText, selector);

  texts = (selector: string) =>
    this.page.$$eval(selector, (all) => all.map((each) => (each as HTMLElement).innerText.replace(/\s+/g, " ")));

  private async find(selector: string, label: string) {
    const found = await this.page.waitForFunction(
      (among, text) =>
        [...document.querySelectorAll(among)].find(
          (each) =>
            each.ariaLabel === text || each.firstChild?.textContent === text || each.textContent!.trim() === text,
        ),
      { polling: 100 },
      selector,
      label,
    );
    return found as ElementHandle<HTMLElement>;
  }

  async press(label: string, within = "main") {
    await this.page.bringToFront();
    const control = await this.find(`${within} :is(button, label, summary)`, label);
    await control.evaluate((element) => element.scrollIntoView({ block: "center" }));
    await control.click();
  }

  /** As a hand does it: the page has time to change between the two clicks. */
  async doubleClick(label: string, hasChanged: () => Promise<unknown>) {
    await this.press(label);
    await expect.poll(hasChanged, { interval: 20 }).toBeTruthy();
    // Firefox counts clicks by itself.
    await this.page.mouse.down({ clickCount: 2 });
    await this.page.mouse.up({ clickCount: 2 });
  }

  private async field(label: string) {
    const found = await this.find("label, textarea, select", label);
    return ((await found.$("input, select")) ?? found) as ElementHandle<HTMLInputElement>;
  }

  async fill(label: string, text: string) {
    await this.page.bringToFront();
    await (
      await this.field(label)
    ).evaluate((field, value) => {
      field.focus();
      field.select();
      document.execCommand(value ? "insertText" : "delete", false, value);
    }, text);
  }

  async add(fields: Record<string, string>) {
    for (const [label, text] of Object.entries(fields)) await this.fill(label, text);
    await this.page.keyboard.press("Enter");
  }

  choose = async (label: string, value: string) => (await this.field(label)).select(value);

  async upload(label: string, name: string, content: Uint8Array | string) {
    const field = await this.field(label);
    if (BROWSER === "chrome") return field.uploadFile(...onDisk({ [name]: content }));
    // Firefox lets automation set no file on an extension's page.
    await field.evaluate(
      (input, given, bytes) => {
        const list = new DataTransfer();
        list.items.add(new File([new Uint8Array(bytes)], given));
        input.files = list.files;
        input.dispatchEvent(new Event("change", { bubbles: true }));
      },
      name,
      [...Buffer.from(content)],
    );
  }

  /** The file that a button saves. It is read from the link, so that nothing is left in a downloads folder. */
  async download(label: string) {
    return String(await this.downloadBytes(label));
  }

  async downloadBytes(label: string) {
    await this.page.evaluate(() => {
      URL.createObjectURL = (blob) => Object.assign(window, { saved: blob }) && "#review";
      HTMLAnchorElement.prototype.click = () => undefined;
      Object.assign(window, { saved: undefined });
    });
    await this.press(label);
    const saved = () =>
      this.page.evaluate(async () => {
        const content = await (window as { saved?: Blob }).saved?.arrayBuffer();
        return content && [...new Uint8Array(content)];
      });
    await expect.poll(saved).toBeTruthy();
    return Buffer.from((await saved())!);
  }
}
