import { expect, test } from "vitest";
import type { PolicyInput } from "../../src/engine/policy/schema";
import { Popup } from "./harness/extension-pages";
import { inspectPanel } from "./harness/inspect";
import { OptionsPage } from "./harness/options-page";
import { API_KEY, BLOCKED, CARD, numbered, PUBLIC_IP } from "./harness/samples";
import { useSession } from "./harness/session";

const session = useSession();
const MAIL = "mail ana@example.org";
const REDACTED = numbered("mail [EMAIL_#]");

test("the popup shows what this chat hid and today's counts, and the badge counts each tab's findings", async () => {
  const other = await session.open("claude.ai");
  await other.send("hello there");
  await other.replied();
  const tab = await session.open();
  await tab.send(`${MAIL} about ${CARD}`);
  await tab.replied();
  await tab.send(`from ${PUBLIC_IP}`);
  await tab.press("Send redacted");
  await tab.replied(2);
  await tab.paste(BLOCKED);
  await tab.enter();
  await tab.panel();

  const popup = await Popup.over(session, tab);
  await expect.poll(() => popup.text(".today ul")).toBe("Checked 4Redacted 2Blocked 1");
  await expect.poll(() => popup.text(".hidden-values ul")).toMatch(/^\[IP_1\].*\[CARD_1\].*\[EMAIL_1\]a•+Reveal/);
  await popup.click('[aria-label="Reveal [EMAIL_1]"]');
  expect(await popup.text(".revealed")).toBe("ana@example.org");
  const badges = await popup.page.evaluate(async () => {
    const { tabs, action } = (globalThis as unknown as { chrome: typeof import("wxt/browser").browser }).chrome;
    return Promise.all((await tabs.query({})).map(({ id }) => action.getBadgeText({ tabId: id })));
  });
  expect(badges.filter(Boolean)).toEqual(["4"]);
});

test("switching a rule off, and on again, changes the very next send of a draft that was already checked", async () => {
  const tab = await session.open();
  await tab.type(`${MAIL} about ${CARD}`);
  await expect.poll(tab.marks).toHaveLength(2);
  const popup = await Popup.over(session, tab);
  await popup.toggle("Contact details");
  await tab.focus();
  await tab.enter();
  const first = numbered(`${MAIL} about [CARD_#]`);
  await tab.expectReceived(first);

  await tab.type(MAIL);
  await popup.toggle("Contact details");
  await tab.focus();
  await tab.enter();
  await tab.expectReceived(first, REDACTED);
});

test("a group's action and the profile apply at once", async () => {
  const tab = await session.open();
  const popup = await Popup.over(session, tab);
  await popup.unfold("Contact details");
  await popup.setAction("Emails and phone numbers", "block");
  await tab.focus();
  await tab.send(MAIL);
  expect(await tab.panel()).toContain("This message was blocked");

  await popup.reset();
  await popup.choose("strict");
  await tab.focus();
  await tab.send(` ${API_KEY}`);
  expect(await tab.panel()).toContain("This message was blocked");
  await tab.expectReceived();

  await popup.choose("balanced");
  await tab.focus();
  await expect.poll(() => tab.overlayText(".panel")).toBeUndefined();
  await tab.enter();
  await tab.expectReceived(expect.stringMatching(/^mail \[EMAIL_\d+\] \[[A-Z_]+_\d+\]$/));
});

test("one site can be switched off while another stays guarded", async () => {
  const other = await session.open("claude.ai");
  const tab = await session.open();
  const popup = await Popup.over(session, tab);
  expect(await popup.text(".site h2")).toBe("Guarding ChatGPT");
  await popup.toggle("On for ChatGPT");
  expect(await popup.text(".site h2")).toBe("Off for ChatGPT");
  for (const each of [tab, other]) {
    await each.focus();
    await each.send(MAIL);
    await each.replied();
  }
  await tab.expectReceived(MAIL, REDACTED);
  expect(await tab.status()).toBeUndefined();
  await popup.toggle("On for ChatGPT");
});

test("a pause lets messages through, until it is ended", async () => {
  const tab = await session.open();
  const popup = await Popup.over(session, tab);
  for (const count of [1, 2]) {
    await popup.togglePause();
    await tab.focus();
    await tab.send(MAIL);
    await tab.replied(count);
  }
  await tab.expectReceived(MAIL, REDACTED);
});

test("during a pause, no switch and no site shows as on", async () => {
  const popup = await Popup.over(session, await session.open());
  await popup.togglePause();
  expect(await popup.page.$$('.groups [aria-checked="true"]')).toEqual([]);
  const options = await OptionsPage.open(session, "sites");
  await expect.poll(options.text).toMatch(/chatgpt\.com\s+Paused/);
  expect(await options.texts(".tag")).not.toContain("Guarded");
  await options.press("Resume");
  await expect.poll(options.text).toMatch(/chatgpt\.com\s+Guarded/);
});

test.each<[string, PolicyInput]>([
  ["the relaxed profile", { profile: "relaxed" }],
  ["the rule's own setting", { rules: { "pii.email": "off" } }],
  ["this site's setting", { sites: { "chatgpt.com": { groups: { contact: "log" } } } }],
])("a switch is not on while %s lets a value go, and switching it on hides the value", async (_, policy) => {
  await session.setPolicy(policy);
  const tab = await session.open();
  await tab.send(MAIL);
  await tab.expectReceived(MAIL);
  const popup = await Popup.over(session, tab);
  expect(await popup.page.$('[aria-label="Contact details"][aria-checked="false"]')).not.toBeNull();
  await popup.toggle("Contact details");
  await tab.focus();
  await tab.send(MAIL);
  await tab.expectReceived(MAIL, REDACTED);
  await session.setPolicy({});
});

test("the notice of a redaction offers to let that value go in future", async () => {
  const tab = await session.open();
  await tab.send("mail desk@example.org");
  await tab.press("That one is fine");
  await expect.poll(() => tab.overlayText(".notice")).toBe("From now on, desk@example.org goes as it is.");
  await tab.focus();
  await tab.send("desk@example.org, shop@example.org or bo@example.org");
  await tab.press("One of them is fine");
  await inspectPanel(tab, "which-is-fine");
  await tab.press("That one is fine");
  await expect.poll(() => tab.overlayText(".notice")).toContain("shop@example.org goes");
  await tab.focus();
  await tab.send("shop@example.org or bo@example.org");
  await tab.expectReceived(
    REDACTED,
    numbered("desk@example.org, [EMAIL_#] or [EMAIL_#]"),
    numbered("shop@example.org or [EMAIL_#]"),
  );
});

test("over any other page, it says that the page is not guarded", async () => {
  const page = await session.extensionPage("popup");
  await page.waitForSelector(".site");
  expect(await page.$eval(".site h2", (title) => title.textContent)).toBe("This page is not guarded");
});
