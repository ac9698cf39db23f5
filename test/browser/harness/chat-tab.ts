import type { KeyInput, Page } from "puppeteer-core";
import { expect, vi } from "vitest";
import type { Chat } from "../../chat/server";
import { expectArrived } from "./arrivals";
import { OVERLAY, revealOverlay } from "./overlay";

const PATIENCE_MS = 40_000;
const MODIFIER = process.platform === "darwin" ? "Meta" : "Control";

/** A chat page, driven with real keys and clicks. */
export class ChatTab {
  constructor(
    readonly page: Page,
    private readonly chat: Chat,
  ) {}

  async focus() {
    await this.page.bringToFront();
    await this.takeEditor();
  }

  takeEditor = () =>
    this.until(() => {
      const editor = document.querySelector<HTMLElement>(".editor");
      editor?.focus();
      return editor !== null;
    });

  /** Puppeteer's own waits and selectors first load a script into each page, which took a fifth of a short test. */
  private until<Args extends unknown[], T>(read: (...args: Args) => T, ...args: Args) {
    const attempt = () => this.page.evaluate(read as never, ...args).catch(() => undefined) as Promise<T>;
    return vi.waitUntil(attempt, { timeout: PATIENCE_MS, interval: 40 });
  }

  async chord(modifier: KeyInput, key: KeyInput) {
    await this.page.keyboard.down(modifier);
    await this.page.keyboard.press(key);
    await this.page.keyboard.up(modifier);
  }

  shortcut = (key: KeyInput) => this.chord(MODIFIER, key);
  enter = () => this.page.keyboard.press("Enter");
  clickSend = () => this.page.click(".round");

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

  async putOnClipboard(text: string, html?: string) {
    await this.page.evaluate(
      (plain, markup) => {
        const onCopy = (event: ClipboardEvent) => {
          event.clipboardData!.setData("text/plain", plain);
          if (markup) event.clipboardData!.setData("text/html", markup);
          event.preventDefault();
          event.stopImmediatePropagation();
        };
        addEventListener("copy", onCopy, { once: true, capture: true });
      },
      text,
      html,
    );
    await this.shortcut("c");
  }

  /** Copies and pastes through the browser's own clipboard, and does not wait for the text to arrive. */
  async pressPaste(text: string, html?: string) {
    await this.putOnClipboard(text, html);
    await this.shortcut("v");
  }

  async paste(text: string, html?: string) {
    const before = await this.draft();
    await this.pressPaste(text, html);
    await expect.poll(this.draft).not.toBe(before);
  }

  /** Drags a text onto the editor with the mouse. Automated Firefox starts no drag, so there the event is made. */
  async drop(text: string) {
    if (process.env.CHAPERONE_BROWSER === "firefox") {
      return this.page.$eval(
        ".editor",
        (editor, dropped) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.setData("text/plain", dropped);
          editor.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
        },
        text,
      );
    }
    await this.page.evaluate((dragged) => {
      const source = Object.assign(document.createElement("div"), {
        id: "dragged",
        draggable: true,
        textContent: "drag me",
      });
      source.ondragstart = (event) => event.dataTransfer!.setData("text/plain", dragged);
      document.querySelector(".turns")!.prepend(source);
    }, text);
    const [from, to] = await Promise.all(
      ["#dragged", ".editor"].map(async (each) => (await this.page.$(each))!.clickablePoint()),
    );
    await this.page.mouse.move(from!.x, from!.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to!.x, to!.y, { steps: 10 });
    await this.page.mouse.up();
  }

  /** Enters a text in one step, as an input method or dictation does. */
  write = (text: string) => this.page.evaluate((words) => document.execCommand("insertText", false, words), text);

  /** The draft as the site's own model has it. */
  draft = () => this.page.evaluate(() => document.querySelector<HTMLElement>(".dock")!.dataset.draft);

  /** Waits for exactly these messages. No other may follow before the next such call, or the end of the test. */
  expectReceived = (...messages: unknown[]) => expectArrived(this.chat.received, messages);

  replied = (count = 1) =>
    this.until((n) => document.querySelectorAll('.assistant[aria-busy="false"]').length >= n, count);

  /** Reads the overlay, whose shadow root is closed to the page. Nothing comes back while there is none. */
  async inOverlay<Args extends unknown[], T>(read: (root: ShadowRoot, ...args: Args) => T, ...args: Args) {
    const call = `(${read})(${OVERLAY}.revealed, ...${JSON.stringify(args)})`;
    const known = (await this.page.evaluate(`${OVERLAY} && (${OVERLAY}.revealed ? [${call}] : [])`)) as T[] | null;
    if (known?.length !== 0) return (known?.[0] ?? undefined) as T;
    return (await revealOverlay(this.page))?.evaluate(read as never, ...args) as Promise<T>;
  }

  overlayText = (selector: string) =>
    this.inOverlay((root, inner) => root.querySelector<HTMLElement>(inner)?.innerText, selector);

  status = () => this.inOverlay((root) => root.querySelector(".status")?.ariaLabel);

  showsStatus = async () =>
    !!(await this.inOverlay((root) => root.querySelector(".status")?.checkVisibility({ visibilityProperty: true })));

  async panel() {
    await expect.poll(() => this.overlayText(".panel")).toBeTruthy();
    return (await this.overlayText(".panel"))!;
  }

  /** Puts the pointer on the overlay's button or label that says this, the `index`th if there are several. */
  async aim(label: string, index = 0) {
    function find(overlay: ShadowRoot, text: string, nth: number) {
      const control = [...overlay.querySelectorAll("button, label, summary")].filter(
        (each) => each.textContent === text && each.checkVisibility(),
      )[nth];
      control?.scrollIntoView({ block: "nearest" });
      const box = control?.getBoundingClientRect();
      return box && { x: box.x + box.width / 2, y: box.y + box.height / 2, isAimedAt: control.matches(":hover") };
    }
    // As a hand does: it follows the control until the pointer is on it.
    const reach = async () => {
      const found = await this.inOverlay(find, label, index);
      if (found) await this.page.mouse.move(found.x, found.y);
      const after = found && (await this.inOverlay(find, label, index));
      return after?.isAimedAt && after.x === found!.x && after.y === found!.y;
    };
    await vi.waitUntil(reach, { timeout: PATIENCE_MS, interval: 40 });
  }

  async press(label: string, index = 0) {
    await this.aim(label, index);
    await this.page.mouse.down();
    await this.page.mouse.up();
  }

  /** The underlined or marked texts, by action, in editors and replies. */
  marks = async () => {
    const highlighted = await this.page.evaluate(() =>
      [...CSS.highlights].flatMap(([name, ranges]) => [...ranges].map((range) => `${name.split("-")[1]}: ${range}`)),
    );
    const mirrored = await this.inOverlay((root) =>
      Array.from(
        root.querySelectorAll<HTMLElement>(".mirror mark"),
        (mark) => `${mark.dataset.action}: ${mark.textContent}`,
      ),
    );
    return [...highlighted, ...(mirrored ?? [])].sort();
  };
}
