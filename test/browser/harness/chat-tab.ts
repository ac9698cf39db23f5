import { setTimeout as sleep } from "node:timers/promises";
import type { ElementHandle, KeyInput, Page } from "puppeteer-core";
import { expect } from "vitest";
import type { Chat } from "../../chat/server";

const MODIFIER = process.platform === "darwin" ? "Meta" : "Control";
/** Longer than the gate takes to resume a send, so that a second one would have arrived. */
const QUIET_MS = 500;

/** A chat page, driven with real keys and clicks. */
export class ChatTab {
  constructor(
    readonly page: Page,
    private readonly chat: Chat,
  ) {}

  async focus() {
    await this.page.bringToFront();
    await (await this.page.waitForSelector(".editor"))!.focus();
  }

  async chord(modifier: KeyInput, key: KeyInput) {
    await this.page.keyboard.down(modifier);
    await this.page.keyboard.press(key);
    await this.page.keyboard.up(modifier);
  }

  shortcut = (key: KeyInput) => this.chord(MODIFIER, key);
  enter = () => this.page.keyboard.press("Enter");
  clickSend = () => this.page.click(".dock button");

  /** Types key by key, with Shift+Enter for a line end. */
  async type(text: string) {
    for (const [index, line] of text.split("\n").entries()) {
      if (index) await this.chord("Shift", "Enter");
      await this.page.keyboard.type(line);
    }
  }

  async send(text: string) {
    await this.type(text);
    await this.enter();
  }

  /** Pastes through the browser's own clipboard. */
  async paste(text: string) {
    await this.page.evaluate((copied) => {
      const onCopy = (event: ClipboardEvent) => {
        event.clipboardData!.setData("text/plain", copied);
        event.preventDefault();
        event.stopImmediatePropagation();
      };
      addEventListener("copy", onCopy, { once: true, capture: true });
    }, text);
    await this.shortcut("c");
    const before = await this.draft();
    await this.shortcut("v");
    await expect.poll(this.draft).not.toBe(before);
  }

  /** The draft as the site's own model has it. */
  draft = () => this.page.$eval(".dock", (dock) => (dock as HTMLElement).dataset.draft);

  /** Waits for exactly these messages, then makes sure that no other follows. */
  async expectReceived(...messages: unknown[]) {
    await expect.poll(() => this.chat.received).toEqual(messages);
    await sleep(QUIET_MS);
    expect(this.chat.received).toEqual(messages);
  }

  replied = (count = 1) =>
    this.page.waitForFunction((n) => document.querySelectorAll('.assistant[aria-busy="false"]').length >= n, {}, count);

  overlayText = (selector: string) =>
    this.page.evaluate(
      (inner) => document.querySelector("chaperone-overlay")?.shadowRoot?.querySelector<HTMLElement>(inner)?.innerText,
      selector,
    );

  status = () =>
    this.page.evaluate(
      () => document.querySelector("chaperone-overlay")?.shadowRoot?.querySelector(".status")?.ariaLabel,
    );

  async panel() {
    await expect.poll(() => this.overlayText(".panel")).toBeTruthy();
    return (await this.overlayText(".panel"))!;
  }

  /** Clicks the overlay's button or label that says this, the `index`th if there are several. */
  async press(label: string, index = 0) {
    const handle = await this.page.waitForFunction(
      (text, nth) =>
        [...(document.querySelector("chaperone-overlay")?.shadowRoot?.querySelectorAll("button, label") ?? [])].filter(
          (control) => control.textContent === text && control.checkVisibility(),
        )[nth],
      {},
      label,
      index,
    );
    await (handle as ElementHandle).click();
  }

  /** The underlined or marked texts, by action, in editors and replies. */
  marks = () =>
    this.page.evaluate(() => {
      const mirrored = document
        .querySelector("chaperone-overlay")
        ?.shadowRoot?.querySelectorAll<HTMLElement>(".mirror mark");
      return [
        ...[...CSS.highlights].flatMap(([name, ranges]) =>
          [...ranges].map((range) => `${name.split("-")[1]}: ${range}`),
        ),
        ...[...(mirrored ?? [])].map((mark) => `${mark.dataset.action}: ${mark.textContent}`),
      ].sort();
    });
}
