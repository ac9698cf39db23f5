import { describe, expect, test } from "vitest";
import { OTHER_SENDS } from "../chat/routes";
import { prepareStall } from "./harness/background";
import type { ChatTab } from "./harness/chat-tab";
import { Popup } from "./harness/extension-pages";
import { API_KEY, CARD, numbered, PUBLIC_IP } from "./harness/samples";
import { myShareOf, useSharedSession } from "./harness/session";

const session = useSharedSession();

/** The test pages also send on F2, which the gate knows nothing of. */
const sendUnseen = (tab: ChatTab) => tab.page.keyboard.press("F2");
const lastReply = (tab: ChatTab) => tab.page.$$eval(".assistant", (replies) => replies.at(-1)?.textContent);

describe("by a route that the gate does not know", () => {
  // The sites' own transports are tried on their pages.
  test.each(myShareOf([...Object.keys(OTHER_SENDS), "practice", "deepseek", "grok"]))(
    "%s leaks nothing, and a clean text goes",
    async (route) => {
      const tab = await session.open(`chatgpt.com?layout=guest&route=${route}`);
      const text = `Für "ana@example.org"\n${CARD}`;
      await tab.write(text);
      await sendUnseen(tab);
      expect(await tab.panel()).toContain("the request was stopped");
      expect(await tab.draft()).toBe(text);
      // A beacon that had to wait for its check has already told the page that it is queued.
      if (!route.startsWith("beacon")) expect(await lastReply(tab)).toContain("Network error");
      await tab.press("Keep editing");
      await tab.shortcut("a");
      await tab.write("Où est la gare ?");
      await sendUnseen(tab);
      await tab.expectReceived("Où est la gare ?");
    },
  );

  test("what the person then keeps goes, and so does the history that repeats it", async () => {
    const tab = await session.open("claude.ai");
    await tab.type(`from ${PUBLIC_IP} today`);
    await sendUnseen(tab);
    await tab.press("Send as it is");
    await expect.poll(() => tab.overlayText(".notice")).toContain("Send it again");
    await sendUnseen(tab);
    await tab.replied(2);
    await tab.type("mail ana@example.org");
    await expect.poll(tab.marks).toContain("redact: ana@example.org");
    await tab.page.evaluate(
      (text) => fetch("/raw", { method: "POST", body: text }).then(() => {}),
      `history: from ${PUBLIC_IP} today`,
    );
    await tab.expectReceived(`from ${PUBLIC_IP} today`, `history: from ${PUBLIC_IP} today`);
  });

  test("a control that turns out to send is pressed again, and gated from then on", async () => {
    const tab = await session.open("chatgpt.com?layout=guest");
    await tab.page.$eval("form", (form) => {
      const control = Object.assign(document.createElement("i"), { id: "odd", textContent: "go" });
      control.onclick = () =>
        form.querySelector("textarea")!.dispatchEvent(new KeyboardEvent("keydown", { key: "F2", bubbles: true }));
      form.prepend(control);
    });
    await tab.write("mail ana@example.org");
    await tab.page.click("#odd");
    await tab.press("Send redacted");
    await tab.replied(2);
    await tab.focus();
    await tab.write("tell bo@example.org");
    await tab.page.click("#odd");
    await tab.expectReceived(numbered("mail [EMAIL_#]"), numbered("tell [EMAIL_#]"));
  });

  test("a stale copy of a draft that the gate has redacted goes only if the person allows it", async () => {
    const tab = await session.open("claude.ai");
    await tab.send("please mail cy@example.org today");
    await tab.replied();
    const post = (body: string) =>
      tab.page.evaluate((text) => fetch("/raw", { method: "POST", body: text }).then(() => "sent", String), body);
    expect(await post("title: please mail cy@example.org today")).toBe("TypeError: Failed to fetch");
    expect(await post("account: cy@example.org")).toBe("sent");
    await expect.poll(() => tab.overlayText(".notice")).toContain("it held an earlier draft with: Email address");
    await tab.press("Allow it");
    expect(await post("title: please mail cy@example.org today")).toBe("sent");
    await tab.expectReceived(
      numbered("please mail [EMAIL_#] today"),
      "account: cy@example.org",
      "title: please mail cy@example.org today",
    );
  });
});

test("other requests pass at once and unchanged, even while a check is stuck and they hold tokens", async () => {
  const stall = await prepareStall(session);
  const tab = await session.open("chatgpt.com?layout=guest");
  await stall(6000);
  await tab.write("mail ana@example.org");
  const body = JSON.stringify({ token: API_KEY, user: "owner@example.org" });
  // A synchronous request cannot be made to wait, so it shows that the wire answers in the same task.
  await tab.page.evaluate((text) => {
    const request = new XMLHttpRequest();
    request.open("POST", "/raw", false);
    request.send(text);
  }, body);
  expect(session.chat.received).toEqual([body]);
  await expect.poll(tab.marks).toHaveLength(1);
});

test("a socket keeps its order, text and binary, behind a message that waits for its check", async () => {
  const stall = await prepareStall(session);
  const tab = await session.open("chatgpt.com?layout=guest");
  await stall(2500);
  await tab.write("what is the tallest mountain");
  await tab.page.click("h1");
  await tab.page.evaluate(async () => {
    const socket = new WebSocket(`wss://${location.host}/raw`);
    await new Promise((resolve) => (socket.onopen = resolve));
    socket.send("what is the tallest mountain");
    const reused = new TextEncoder().encode("two");
    socket.send(reused);
    reused.fill(63);
    socket.send(new Blob(["three"]));
    socket.send("four");
    socket.close();
  });
  await tab.expectReceived("what is the tallest mountain", "two", "three", "four");
});

test("a message of several frames waits whole, and the socket goes on", async () => {
  const tab = await session.open("chatgpt.com?layout=guest");
  await tab.write(`ping ${PUBLIC_IP}`);
  await expect.poll(tab.marks).toHaveLength(1);
  await tab.page.evaluate(async (text) => {
    const socket = new WebSocket(`wss://${location.host}/raw`);
    await new Promise((resolve) => (socket.onopen = resolve));
    socket.send("head");
    socket.send(text);
    setTimeout(() => socket.send("later"));
  }, `typed: ping ${PUBLIC_IP}`);
  await tab.expectReceived("later");
  await tab.enter();
  await tab.press("Send as it is");
  await tab.expectReceived(...Array.from({ length: 4 }, () => expect.any(String)));
  const onSocket = session.chat.received.filter((text) => !text.startsWith("ping"));
  expect(onSocket).toEqual(["later", "head", `typed: ping ${PUBLIC_IP}`]);
});

test("a site that uploads the draft to an unknown address gets no value, and typing is not disturbed", async () => {
  const tab = await session.open("claude.ai?autosaves");
  await tab.paste(`card ${CARD}`);
  await tab.type(" is mine");
  await expect.poll(tab.marks).toHaveLength(1);
  expect([await tab.draft(), await tab.overlayText(".panel")]).toEqual([`card ${CARD} is mine`, undefined]);
  await tab.enter();
  await tab.expectReceived(numbered("card [CARD_#] is mine"));
  expect(session.chat.uploaded.join()).not.toContain("4111");
});

test("uploads while typing are dropped on their own site only, and have a switch", async () => {
  const elsewhere = await session.open("claude.ai?layout=copilot");
  await elsewhere.write("hello from elsewhere");
  await elsewhere.page.click("h1");
  await expect.poll(() => session.chat.uploaded).toEqual(["hello from elsewhere"]);

  const tab = await session.open("copilot.com");
  await tab.write("hello");
  const popup = await Popup.over(session, tab);
  await popup.unfold("More, in what you send");
  await popup.toggle("Stop uploads while you type");
  await tab.focus();
  await tab.write(" there");
  await expect.poll(() => session.chat.uploaded).toEqual(["hello from elsewhere", "hello there"]);
  await popup.toggle("Stop uploads while you type");
});

test("when a site starts to listen, the page says once that speech is not checked", async () => {
  const tab = await session.open();
  const listen = () => tab.page.evaluate(() => navigator.mediaDevices.getUserMedia({ audio: true }).then(() => null));
  await listen();
  await expect.poll(() => tab.overlayText(".notice")).toContain("cannot check what you say aloud");
  await tab.press("Close");
  await listen();
  expect(await tab.overlayText(".notice")).toBeUndefined();
});

test("a chat in a sandboxed frame, which has no origin, is checked like any other", async () => {
  const tab = await session.open("claude.ai?policy=base-uri+'self'");
  await tab.page.evaluate(async (src) => {
    const frame = Object.assign(document.createElement("iframe"), { src, width: 900, height: 600 });
    frame.sandbox.add("allow-scripts", "allow-forms");
    document.body.replaceChildren(frame);
    await new Promise((resolve) => (frame.onload = resolve));
  }, session.url("claude.ai/bare"));
  await tab.page.mouse.click(200, 100);
  await tab.send("mail ana@example.org");
  await tab.expectReceived(numbered("mail [EMAIL_#]"));
});
