import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { renderedReply } from "./harness/rendered";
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
  await tab.press(OTHER_IP);
  expect(await tab.overlayText(".preview")).toBe(`[IP_1] calls ${OTHER_IP}, tell [EMAIL_1]`);
  await tab.press("Send redacted");
  await tab.expectReceived(`[IP_1] calls ${OTHER_IP}, tell [EMAIL_1]`);
});

test("a button that keeps what was asked about does so once, and says what it still hides", async () => {
  const tab = await session.open();
  const sent = numbered(`${PUBLIC_IP} and [EMAIL_#]`);
  await tab.send(`${PUBLIC_IP} and ana@example.org`);
  await tab.press("Send, hiding only: Email address");
  await tab.expectReceived(sent);
  await tab.send(`${PUBLIC_IP} and ana@example.org`);
  await tab.panel();
  await tab.expectReceived(sent);
});

test("“always” holds for that value alone, until it is forgotten on the options page", async () => {
  const tab = await session.open("claude.ai");
  const hidden = "93.184.216.35";
  const kept = "151.101.1.69";
  await tab.send(`${hidden} or ${kept}`);
  await tab.press("Always");
  await tab.press(kept);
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

test("thirty findings fit, with one choice for each kind", async () => {
  const tab = await session.open("poe.com");
  const fifteen = (make: (at: number) => string) => Array.from({ length: 15 }, (_, at) => make(at + 10)).join(" or ");
  const addresses = fifteen((at) => `81.2.70.${at}`);
  await tab.write(`${addresses} or ${fifteen((at) => `u${at}@example.org`)}`);
  await tab.enter();
  expect(await tab.panel()).toMatch(/×15[^]*×15/);
  const isWhole = await tab.inOverlay((root) => {
    const body = root.querySelector(".body")!;
    return body.scrollHeight <= body.clientHeight && root.querySelector(".panel")!.getBoundingClientRect().top >= 0;
  });
  expect(isWhole).toBe(true);
  await tab.press("Keep");
  await tab.press("Send redacted");
  await tab.expectReceived(numbered(`${addresses} or ${fifteen(() => "[EMAIL_#]")}`));
});

test("a false alarm is not raised again, even if the panel was then closed", async () => {
  const tab = await session.open();
  await tab.send("ping 81.2.71.9");
  await tab.press("False alarm");
  await tab.press("Keep editing");
  await expect.poll(tab.marks).toEqual([]);
  await tab.enter();
  await tab.expectReceived("ping 81.2.71.9");
});

test.each(["chatgpt.com", "chatgpt.com?layout=guest"])("on %s, any selected text can be hidden", async (address) => {
  const tab = await session.open(address);
  const selectBack = async (count: number) => {
    for (let at = 0; at < count; at++) await tab.chord("Shift", "ArrowLeft");
  };
  await tab.type("the heron plan, or heron");
  await selectBack(5);
  await tab.press("Hide selected text");
  await expect.poll(tab.draft).toEqual(numbered("the [PRIVATE_#] plan, or [PRIVATE_#]"));
  await tab.enter();
  await expect.poll(() => renderedReply(tab.page)).toBe("You said: the heron plan, or heron");
  await tab.replied();

  await tab.type("keep the Heron plan in room 12");
  await selectBack(2);
  await tab.page.keyboard.down("Alt");
  await tab.chord("Shift", "KeyH");
  await tab.page.keyboard.up("Alt");
  await expect.poll(tab.draft).toEqual(numbered("keep the Heron plan in room [PRIVATE_#]"));
  await tab.enter();
  await expect.poll(() => session.chat.received[1]).toEqual(numbered("keep the [PRIVATE_#] plan in room [PRIVATE_#]"));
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
  expect(panel).not.toMatch(/Send|new line/);
  expect(panel).toContain("Approve it on the Review page");
  await tab.press("Keep editing");
  await tab.clickSend();
  await tab.press("Keep editing");
  await tab.page.$eval("form", (form) => form.requestSubmit());
  await tab.panel();
  await tab.expectReceived();
  expect(await tab.draft()).toBe(BLOCKED);
});
