import type { ElementHandle } from "puppeteer-core";
import type { ChatTab } from "../browser/harness/chat-tab";
import { onDisk } from "../browser/harness/files";
import { CARD } from "../browser/harness/samples";
import { EMAIL } from "./main-job";

export const ATTACHED = /Bill \[EMAIL_\d+\] on \[CARD_\d+\]\./;

/** Picks a file with two values in it, and takes the redacted copy. */
export async function attachRedacted(tab: ChatTab, picker = 'input[type="file"]') {
  const input = (await tab.page.waitForSelector(picker)) as ElementHandle<HTMLInputElement>;
  await input.uploadFile(...onDisk({ "order.txt": `Bill ${EMAIL} on ${CARD}.` }));
  await tab.press("Attach redacted");
}
