import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import type { ChatTab } from "./chat-tab";
import { renderedText } from "./rendered";
import type { Session } from "./session";

const SWITCH_MS = 700;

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

/** Presses the button at the end of an aside's first line, which a selector cannot reach. */
export async function pressSideNote({ page }: ChatTab, index = 0) {
  await expect.poll(() => page.$$eval("chaperone-aside", (all) => all.length)).toBeGreaterThan(index);
  const host = (await page.$$("chaperone-aside"))[index]!;
  await host.scrollIntoView();
  const box = (await host.boundingBox())!;
  await page.mouse.click(box.x + box.width - 20, box.y + 12);
}

/** What `copy` leaves on the clipboard, read by pasting it into a page that is not guarded. */
export async function copied(session: Session, tab: ChatTab, copy: () => Promise<unknown>) {
  await tab.page.bringToFront();
  await copy();
  // A person takes this long to reach another window. Values are written after a look-up, while the tab is in front.
  await sleep(SWITCH_MS);
  const other = await session.open("unguarded.example.org?editor=textarea");
  await other.shortcut("v");
  await expect.poll(other.draft).not.toBe("");
  const text = await other.draft();
  await other.page.close();
  await tab.page.bringToFront();
  return text;
}
