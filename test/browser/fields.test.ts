import { describe, expect, test } from "vitest";
import { Popup } from "./harness/extension-pages";
import { CARD, numbered, PUBLIC_IP } from "./harness/samples";
import { myShareOf, useSharedSession } from "./harness/session";

const session = useSharedSession();

describe.each(myShareOf(["chatgpt.com?fields", "chatgpt.com?fields&redesigned"]))("on %s", (address) => {
  test("a note goes key by key on one socket, also while the message box holds the same value", async () => {
    const tab = await session.open(address);
    await tab.type("write to ana@example.org");
    await expect.poll(tab.marks).toHaveLength(1);
    await tab.page.click(".note .ProseMirror");
    const note = `the one to write to is ana@example.org, about ${CARD} ok`;
    await tab.type(note);
    await tab.enter();
    await expect.poll(() => session.chat.uploaded.at(-1)).toBe(`${note}\n`);
    expect(session.chat.sockets).toEqual(["/notes"]);
    expect([await tab.marks(), await tab.overlayText(".panel, .notice")]).toEqual([
      ["redact: ana@example.org"],
      undefined,
    ]);
    await tab.focus();
    await tab.enter();
    await tab.expectReceived(numbered("write to [EMAIL_#]"));
  });

  test.each([
    ["Hide it", "I am [EMAIL_#]"],
    ["Keep it as it is", "I am bo@example.org"],
  ])(
    "a system prompt is underlined and asked about once, and after “%s” every message goes",
    async (answer, system) => {
      const tab = await session.open(address);
      await tab.page.type(".system", "I am bo@example.org");
      await expect.poll(tab.marks).toEqual(["redact: bo@example.org"]);
      expect(await tab.overlayText(".panel")).toBeUndefined();
      await tab.focus();
      await tab.send("one");
      expect(await tab.panel()).toContain("The assistant will read this field");
      await tab.press(answer);
      await tab.replied();
      await tab.focus();
      await tab.send("two");
      await tab.expectReceived(numbered(`${system}\none`), numbered(`${system}\ntwo`));
    },
  );
});

test("over a modal dialog the status mark is gone, and a Save waits for the question", async () => {
  const tab = await session.open("chatgpt.com?fields");
  await expect.poll(tab.showsStatus).toBe(true);
  await tab.page.click(".settings");
  await expect.poll(tab.showsStatus).toBe(false);
  await tab.page.type("dialog textarea", "call me at bo@example.org");
  await tab.page.$eval("dialog button", (save) => (save.focus(), save.click()));
  await tab.panel();
  expect(session.chat.uploaded).toEqual([]);
  await tab.press("Keep it as it is");
  await expect.poll(() => session.chat.uploaded).toEqual(["call me at bo@example.org"]);
  await tab.page.keyboard.press("Escape");
  await tab.focus();
  await expect.poll(tab.showsStatus).toBe(true);
});

test("a one-line box whose text lives on the server is guarded, and gets nothing of a draft before it is sent", async () => {
  const tab = await session.open("chatgpt.com?redesigned&live");
  const emptied = () => expect.poll(tab.draft).toBe("");
  await tab.send(`pay ${CARD} for ana@example.org`);
  await emptied();
  await tab.type("mail bo@example.org");
  await tab.clickSend();
  await emptied();
  expect(session.chat.uploaded.filter(Boolean)).toEqual(session.chat.received);

  await tab.focus();
  await tab.send(`ping ${PUBLIC_IP}`);
  await tab.press("Send as it is");
  await emptied();
  await tab.send("what happened in 1969");
  await tab.expectReceived(
    numbered("pay [CARD_#] for [EMAIL_#]"),
    numbered("mail [EMAIL_#]"),
    `ping ${PUBLIC_IP}`,
    "what happened in 1969",
  );
  expect(session.chat.sockets).toEqual(["/live"]);
});

test.each([
  ["a socket", "chatgpt.com?redesigned&live"],
  ["HTTP", "claude.ai?autosaves"],
])(
  "a draft that goes by %s on every key waits until the box loses the focus, and then goes only if it is clean",
  async (_, address) => {
    const tab = await session.open(address);
    await tab.page.keyboard.type("gregor.lindqvist", { delay: 30 });
    await tab.pressPaste("@fernmail.net");
    await expect.poll(tab.marks).toHaveLength(1);
    await tab.page.click("h1");
    await tab.focus();
    await tab.shortcut("a");
    await tab.type("hello there");
    expect(session.chat.uploaded).toEqual([]);
    await tab.page.click("h1");
    await expect.poll(() => session.chat.uploaded).toEqual(["hello there"]);
  },
);

test("a request that only shares a word with the draft is not held", async () => {
  const tab = await session.open("chatgpt.com?layout=guest&route=raw");
  for (const word of ["conversation", "type", "a"]) {
    await tab.shortcut("a");
    await tab.type(word);
    await tab.page.evaluate(() => fetch("/raw?x=1", { method: "POST", body: '{"type":"data"}' }).then(() => null));
    await tab.page.evaluate(() => fetch("/backend-api/conversation/list").then(() => null));
  }
  expect(session.chat.received).toHaveLength(3);
});

test("a send that is late is not taken for an upload of the next draft", async () => {
  const tab = await session.open("chatgpt.com?layout=guest");
  await tab.send("make a plan");
  await tab.replied();
  await tab.type("plan");
  await tab.page.evaluate(() => fetch("/raw", { method: "POST", body: "make a plan" }).then(() => null));
  await tab.expectReceived("make a plan", "make a plan");
});

describe("CodeMirror", () => {
  test("is a message box beside a Send button, also for the lines that it does not draw", async () => {
    const tab = await session.open("arena.ai?editor=CodeMirror");
    const filler = "ok\n".repeat(150);
    await tab.paste(`${filler}mail ana@example.org\n${filler}thanks`);
    await expect.poll(() => tab.page.$eval(".editor", (editor) => editor.textContent)).toMatch(/^[^@]+thanks$/);
    await tab.enter();
    await tab.expectReceived(numbered(`${filler}mail [EMAIL_#]\n${filler}thanks`));
  });

  test("is asked about beside a button that has no name", async () => {
    const tab = await session.open("duck.ai?editor=CodeMirror");
    await tab.send("mail ana@example.org");
    await tab.press("Send redacted");
    await tab.expectReceived(numbered("mail [EMAIL_#]"));
  });

  test("is left alone as a code cell", async () => {
    const tab = await session.open("arena.ai?editor=CodeMirror&numbered");
    await tab.send('to = "ana@example.org"');
    await tab.expectReceived('to = "ana@example.org"');
  });
});

describe("a message box that nothing marks as one", () => {
  const address = "claude.ai?redesigned&live=unmarked";

  test("is known once it has behaved as one", async () => {
    const tab = await session.open(address);
    await tab.send("hello there");
    await expect.poll(tab.draft).toBe("");
    await expect.poll(async () => (await Popup.over(session, tab)).text(".site h2")).toMatch(/^Guarding/);
    await tab.focus();
    await tab.send("mail ana@example.org");
    await tab.expectReceived("hello there", numbered("mail [EMAIL_#]"));
  });

  test("is asked about before its very first flagged text leaves", async () => {
    const tab = await session.open(address);
    await tab.send("mail ana@example.org");
    expect(await tab.panel()).toContain("Check before you send");
    expect(session.chat.uploaded).toEqual([]);
    await tab.press("Send redacted");
    await tab.expectReceived(numbered("mail [EMAIL_#]"));
  });

  test("can be pointed at, which is kept for the site until it is forgotten", async () => {
    const tab = await session.open(address);
    const popup = await Popup.over(session, tab);
    expect(await popup.text(".site")).toContain("No message box found");
    // The popup is a tab here. Firefox's automation fails if a tab closes while another is brought to the front.
    await popup.page.evaluate(() => void (window.close = () => void (document.title = "closed")));
    await popup.click(".point");
    await expect.poll(() => popup.page.title()).toBe("closed");
    await tab.page.bringToFront();
    await expect.poll(() => tab.overlayText(".notice")).toContain("Click the box");
    await tab.page.click(".editor");
    await expect.poll(() => tab.overlayText(".notice")).toContain("now guards this box");

    const later = await session.open(address);
    await later.send("mail ana@example.org");
    await later.expectReceived(numbered("mail [EMAIL_#]"));
    await later.page.type('[aria-label="Topic"]', "bo@example.org");
    expect(await later.marks()).toEqual([]);

    const fresh = await session.open(address);
    const again = await Popup.over(session, fresh);
    await again.click(".point");
    await expect.poll(() => again.text(".site h2")).toBe("No message box found");
  });
});
