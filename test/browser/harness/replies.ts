import { expect } from "vitest";
import type { ChatTab } from "./chat-tab";
import { renderedText } from "./rendered";
import type { Session } from "./session";

/** Sends a message, and waits for the whole of a scripted reply. */
export async function exchange(session: Session, tab: ChatTab, reply: string | string[], message = "go on") {
  const count = await tab.page.$$eval(".assistant", (replies) => replies.length);
  session.chat.scripted.push([reply].flat());
  await tab.focus();
  await tab.write(message);
  await tab.enter();
  await tab.replied(count + 1);
}

/** The text of what Chaperone has put beside replies, in closed shadow roots. */
export async function sideNotes({ page }: ChatTab) {
  const count = await page.$$eval("chaperone-aside", (all) => all.length);
  const nth = (index: number) =>
    `document.querySelectorAll("chaperone-aside")[${index}] ?? document.createElement("p")`;
  return Promise.all(Array.from({ length: count }, (_, index) => renderedText(page, nth(index))));
}

/** Presses the button so far from the end of an aside's first line, which a selector cannot reach. */
export async function pressSideNote({ page }: ChatTab, index = 0, fromEnd = 20) {
  await expect.poll(() => page.$$eval("chaperone-aside", (all) => all.length)).toBeGreaterThan(index);
  const host = (await page.$$("chaperone-aside"))[index]!;
  await host.scrollIntoView();
  const box = (await host.boundingBox())!;
  await page.mouse.click(box.x + box.width - fromEnd, box.y + 12);
}

/** What the clipboard holds, read from a paste that goes no further. The tab stays in front, as a write needs. */
export async function clipboardOf(tab: ChatTab) {
  const pasted = await tab.page.evaluateHandle(() => ({
    formats: new Promise<{ text: string; html: string }>((resolve) => {
      function take(event: ClipboardEvent) {
        event.preventDefault();
        event.stopImmediatePropagation();
        resolve({ text: event.clipboardData!.getData("text/plain"), html: event.clipboardData!.getData("text/html") });
      }
      addEventListener("paste", take, { once: true, capture: true });
    }),
  }));
  await tab.shortcut("v");
  return pasted.evaluate(({ formats }) => formats);
}

/** Checks what `copy` leaves on the clipboard. Values are written after a look-up, so it is read again after one. */
export async function expectCopied(session: Session, tab: ChatTab, copy: () => Promise<unknown>, expected: unknown) {
  const text = async () => (await clipboardOf(tab)).text;
  await tab.page.bringToFront();
  await copy();
  await expect.poll(text).toEqual(expected);
  await session.ask("vault.list");
  expect(await text()).toEqual(expected);
}
