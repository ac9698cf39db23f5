import { mkdir } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { guardSite } from "../browser/harness/access";
import { renderedText } from "../browser/harness/rendered";
import { CARD } from "../browser/harness/samples";
import { BROWSER, useSession } from "../browser/harness/session";
import { APPS, tap } from "./apps";

// These apps report the fonts and scripts that they cannot fetch here.
const session = useSession({ pageErrors: /^(?!.*extension:)/s });

test.for([
  ["gradio", "textarea", "button.submit-button"],
  ["chainlit", "#chat-input", "#chat-submit"],
  ["deep-chat", ">>> #text-input", ">>> .input-button.inside-end"],
] as const)("%s, added with “Guard this site”", { timeout: 240_000 }, async ([name, editor, send]) => {
  const app = await APPS[name]();
  const proxy = await tap(app.port);
  onTestFinished(async () => void (proxy.close(), await app.stop()));

  const tab = await session.newTab();
  const { page } = tab;
  await page.goto(`http://${name}.example.org:${proxy.port}/`, { waitUntil: "domcontentloaded" });
  await guardSite(session, tab);
  await page.bringToFront();
  await page.reload({ waitUntil: "domcontentloaded" });
  const shown = () => renderedText(page, "document.body");

  async function say(text: string, submit: () => Promise<void>) {
    await page.locator(editor).setTimeout(60_000).click();
    await tab.type(text);
    await submit();
    await expect.poll(shown).toContain(`You said: ${text}`);
    // The app enables its editor again a moment after the reply.
    await sleep(1000);
  }

  await say("why is the sky blue", tab.enter);
  await say(`my card is ${CARD} ok`, tab.enter);
  await say(`again ${CARD} for ana@example.org now`, () => page.click(send));
  await mkdir(".cache/screenshots", { recursive: true });
  await page.screenshot({ path: `.cache/screenshots/${name}-${BROWSER}.png` });

  expect(app.received).toEqual(["why is the sky blue", "my card is [CARD_1] ok", "again [CARD_1] for [EMAIL_1] now"]);
  expect(proxy.sent()).toContain("HTTP/1.1");
  expect(proxy.sent()).not.toMatch(/1111.{0,3}1111|ana(@|%40)/);
});
