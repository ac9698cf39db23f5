import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { OptionsPage } from "./harness/options-page";
import { BLOCKED, numbered, OTHER_IP, PUBLIC_IP } from "./harness/samples";
import { useSession } from "./harness/session";

const session = useSession();

/** The panel ignores Enter for its first moments. */
const SEEN_MS = 450;

test("the panel shows what will be sent, and follows a choice per finding", async () => {
  const tab = await session.open();
  await tab.send(`${PUBLIC_IP} calls ${OTHER_IP}, tell ana@example.org`);
  await tab.panel();
  expect(await tab.overlayText(".preview")).toBe("[IP_1] calls [IP_2], tell [EMAIL_1]");
  await tab.expectReceived();
  await tab.press("Keep", 1);
  expect(await tab.overlayText(".preview")).toBe(`[IP_1] calls ${OTHER_IP}, tell [EMAIL_1]`);
  await tab.press("Send redacted");
  await tab.expectReceived(`[IP_1] calls ${OTHER_IP}, tell [EMAIL_1]`);
});

test("“Send anyway” keeps what was asked about, once, and still hides the rest", async () => {
  const tab = await session.open();
  const sent = numbered(`${PUBLIC_IP} and [EMAIL_#]`);
  await tab.send(`${PUBLIC_IP} and ana@example.org`);
  await tab.press("Send anyway");
  await tab.expectReceived(sent);
  await tab.send(`${PUBLIC_IP} and ana@example.org`);
  await tab.panel();
  await tab.expectReceived(sent);
});

test("“always” holds for that value alone, until it is forgotten on the options page", async () => {
  const tab = await session.open("claude.ai");
  const [hidden, kept] = ["93.184.216.35", "151.101.1.69"];
  await tab.send(`${hidden} or ${kept}`);
  await tab.press("Always hide");
  await tab.press("Keep", 1);
  await tab.press("Always keep");
  await tab.press("Send redacted");
  await tab.replied();
  await tab.send(`${kept} then ${hidden}`);
  await tab.expectReceived(`[IP_1] or ${kept}`, `${kept} then [IP_1]`);

  await tab.type(`${kept} and ${PUBLIC_IP}`);
  await expect.poll(tab.marks).toEqual([`warn: ${PUBLIC_IP}`]);
  await (await OptionsPage.open(session, "lists")).press(`Remove ${kept}`);
  await tab.focus();
  await expect.poll(tab.marks).toEqual([`warn: ${kept}`, `warn: ${PUBLIC_IP}`]);
});

test("it works by keyboard alone", async () => {
  const tab = await session.open("gemini.google.com");
  await tab.send(`from ${PUBLIC_IP}`);
  await tab.panel();
  await tab.page.keyboard.press("Escape");
  expect(await tab.overlayText(".panel")).toBeUndefined();
  await tab.send(" today");
  await tab.panel();
  await sleep(SEEN_MS);
  const focused = () => tab.inOverlay((root) => root.activeElement?.getAttribute("value"));
  for (let stops = 0; stops < 10 && (await focused()) !== "hide"; stops++) await tab.page.keyboard.press("Tab");
  await tab.page.keyboard.press("ArrowRight");
  expect(await tab.overlayText(".preview")).toBe(`from ${PUBLIC_IP} today`);
  const label = () => tab.inOverlay((root) => root.activeElement?.textContent);
  for (let stops = 0; stops < 10 && (await label()) !== "Send as it is"; stops++) await tab.page.keyboard.press("Tab");
  await tab.enter();
  await tab.expectReceived(`from ${PUBLIC_IP} today`);
});

test("the page's scripts cannot answer it", async () => {
  const tab = await session.open();
  await tab.send(`from ${PUBLIC_IP}`);
  await tab.panel();
  await tab.inOverlay((root) => {
    for (const control of root.querySelectorAll<HTMLElement>("input, label, button")) control.click();
    document.querySelector("form")!.requestSubmit();
  });
  await tab.expectReceived();
  await tab.press("Send redacted");
  await tab.expectReceived(numbered("from [IP_#]"));
  await tab.type(PUBLIC_IP);
  await expect.poll(tab.marks).toEqual([`warn: ${PUBLIC_IP}`]);
});

test("editing the draft withdraws the question", async () => {
  const tab = await session.open();
  await tab.send(`from ${PUBLIC_IP}`);
  await tab.panel();
  await tab.focus();
  await tab.type(" x");
  await expect.poll(() => tab.overlayText(".panel")).toBeUndefined();
  await tab.expectReceived();
});

test("a draft's markup stays text in the panel", async () => {
  const tab = await session.open();
  await tab.send(`<img src=x> <b>${PUBLIC_IP}</b>`);
  await tab.panel();
  expect(await tab.overlayText(".preview")).toEqual(numbered("<img src=x> <b>[IP_#]</b>"));
});

test("a blocked message goes by no route, and its panel has no way to send", async () => {
  const tab = await session.open();
  await tab.paste(BLOCKED);
  await tab.enter();
  const panel = await tab.panel();
  expect(panel).toContain("This message was blocked");
  expect(panel).not.toMatch(/Send/);
  await tab.press("Keep editing");
  await tab.clickSend();
  await tab.press("Keep editing");
  await tab.page.$eval("form", (form) => form.requestSubmit());
  await tab.panel();
  await tab.expectReceived();
  expect(await tab.draft()).toBe(BLOCKED);
});
