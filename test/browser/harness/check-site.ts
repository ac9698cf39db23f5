import { expect } from "vitest";
import { siteFor } from "../../../src/sites";
import { renderedReply, renderedText } from "./rendered";
import { CARD, numbered } from "./samples";
import type { Session } from "./session";

/** What must hold on every site's page: sending by each route, replies, and uploads of the draft. */
export async function checkSite(session: Session, address: string, redesigned: boolean) {
  const { received, uploaded } = session.chat;
  const tab = await session.open(address);
  const clean = '<b>2 & 2</b> "four"?\nÉt, 為?';
  await tab.send(clean);
  await tab.replied();
  expect(received).toEqual([clean]);
  expect(await tab.overlayText(".panel, .notice")).toBeUndefined();

  const site = siteFor(new URL(session.url(address)).hostname);
  const matching = (selectors: string[]) =>
    tab.page.evaluate((all) => all.filter((each) => document.querySelector(each)), selectors);
  if (redesigned) expect(await matching([...site.composer, ...site.send, ...site.reply])).toEqual([]);
  else if (site.reply.length) expect(await matching(site.reply)).not.toEqual([]);

  const flagged = async (send: () => Promise<unknown>) => {
    await tab.write("Mail kim@example.org");
    await tab.chord("Shift", "Enter");
    await tab.write(`card ${CARD}`);
    await send();
  };
  const byWire = async () => {
    await tab.page.keyboard.press("F2");
    await tab.press("Send redacted");
    await expect.poll(() => tab.overlayText(".notice")).toContain("Send it again");
    await tab.page.keyboard.press("F2");
  };
  const sent = numbered("Mail [EMAIL_#]\ncard [CARD_#]");
  for (const [index, send] of [tab.enter, tab.clickSend].entries()) {
    await flagged(send);
    await tab.replied(index + 2);
    await expect.poll(() => renderedReply(tab.page)).toBe(`You said: Mail kim@example.org\ncard ${CARD}`);
    // The gate did this by itself. Had the wire been needed, there would be a panel.
    await expect.poll(() => tab.overlayText(".notice")).toContain("Hidden before sending");
    await tab.focus();
  }
  if (!redesigned) await flagged(byWire);
  await tab.expectReceived(clean, sent, sent, ...(redesigned ? [] : [sent]));
  expect(await renderedText(tab.page, `document.querySelectorAll(".turn p")[1]`)).toEqual(sent);
  expect(await tab.draft()).toBe("");
  expect(await tab.page.$$eval(".assistant", (replies) => replies.map((reply) => reply.outerHTML).join())).not.toMatch(
    /kim@|4111/,
  );
  expect(uploaded).toEqual([]);
}
