import { expect, test } from "vitest";
import { CARD, numbered, PUBLIC_IP } from "../browser/harness/samples";
import type { AppUnderTest } from "./app-tab";

export const EMAIL = "ana@example.org";
/** Also their beginnings, which an application that sends every key would get. */
export const VALUES = /4111.{0,3}1111|ana(@|%40)|81\.2\.69\.1/;
export const SHOW = `show ${EMAIL} and ${CARD}`;

const squeezed = (text: string) => text.replace(/\s+/g, "");

/** The reply to SHOW, as the person must see it, and their own turn as it was sent. */
export async function expectRestored(app: AppUnderTest) {
  const shown = async () => squeezed(await app.shown());
  for (const part of [
    `Write to ${EMAIL} about ${CARD}`,
    `Mail ${EMAIL} Card ${CARD}`,
    `mail = "${EMAIL}" pay(mail) # ${CARD}`,
    "That is all.",
  ])
    await expect.poll(shown).toContain(squeezed(part));
  // One renderer takes two underscores for emphasis.
  expect(await shown()).toMatch(/show\[EMAIL_?\d+\]and\[CARD_?\d+\]/);
  expect(await shown()).not.toContain(squeezed(SHOW));
}

/** What must work in every application. */
export function testMainJob(app: AppUnderTest) {
  test("a clean message goes as it is, and values are hidden by Enter, the button and the panel", async () => {
    const tab = await app.open();
    expect(await app.exchange(() => tab.send("why is the sky blue"))).toBe("why is the sky blue");
    expect(await tab.overlayText(".panel, .notice")).toBeUndefined();

    await app.focus();
    expect(await app.exchange(() => tab.send(`my card is ${CARD} ok`))).toEqual(numbered("my card is [CARD_#] ok"));

    await app.focus();
    await tab.pressPaste(`again ${CARD} for ${EMAIL} now`);
    expect(await app.exchange(app.clickSend)).toEqual(numbered("again [CARD_#] for [EMAIL_#] now"));

    await app.focus();
    await tab.send(`ping ${PUBLIC_IP} for ${EMAIL}`);
    expect(await app.exchange(() => tab.press("Send redacted"))).toEqual(numbered("ping [IP_#] for [EMAIL_#]"));
    await expect.poll(app.shown).toContain(`ping ${PUBLIC_IP} for ${EMAIL}`);
    expect(app.sent()).toContain("why is the sky blue");
    expect(app.sent()).not.toMatch(VALUES);

    await app.focus();
    await tab.send(`keep ${PUBLIC_IP}`);
    expect(await app.exchange(() => tab.press("Send as it is"))).toBe(`keep ${PUBLIC_IP}`);
    await app.focus();
    expect(await app.exchange(() => tab.send("what happened in 1969"))).toBe("what happened in 1969");
    expect(app.received()).toHaveLength(6);
  });

  test("a reply shows the values in prose, tables and code, and the person's turn shows what was sent", async () => {
    const tab = await app.open();
    await app.exchange(() => tab.send(SHOW));
    await expectRestored(app);
    expect(await tab.page.content()).not.toMatch(VALUES);
  });

  test("a long paste arrives whole, with its values hidden", async () => {
    const tab = await app.open();
    const filler = "The quarterly report covers the usual ground and nothing more. ".repeat(30);
    await tab.pressPaste(`${filler}Mail ${EMAIL} about it. ${filler}Pay with ${CARD}.`);
    await expect.poll(() => tab.overlayText(".notice")).toContain("Hidden before pasting");
    expect(await app.exchange(tab.enter)).toEqual(
      numbered(`${filler}Mail [EMAIL_#] about it. ${filler}Pay with [CARD_#].`),
    );
    expect(app.sent()).not.toMatch(VALUES);
  });
}
