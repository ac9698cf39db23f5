import { expect, test } from "vitest";
import { ChatTab } from "./harness/chat-tab";
import { Popup } from "./harness/extension-pages";
import { numbered } from "./harness/samples";
import { useSharedSession } from "./harness/session";

const session = useSharedSession();

test.each(["shadow&editor=textarea", "shadow&editor=ProseMirror", "frame"])(
  "a chat inside a %s is guarded with no selector",
  async (inside) => {
    const tab = await session.newTab();
    await tab.page.goto(session.url(`chatgpt.com?redesigned&inside=${inside}`));
    const frame =
      inside === "frame"
        ? await tab.page.waitForFrame((each) => !!each.parentFrame() && each.url().includes("redesigned"))
        : tab.page.mainFrame();
    const editor = (await frame.waitForSelector(">>> .editor"))!;
    const inner = new ChatTab(frame as never, session.chat);
    for (const [index, send] of [tab.enter, () => frame.click(">>> .round")].entries()) {
      await editor.click();
      await tab.type("mail ana@example.org now");
      await expect.poll(inner.marks).toEqual(["redact: ana@example.org"]);
      await send();
      await expect.poll(async () => (await frame.$$(">>> .assistant chaperone-text")).length).toBe(index + 1);
    }
    await tab.expectReceived(numbered("mail [EMAIL_#] now"), numbered("mail [EMAIL_#] now"));
    expect(await (await Popup.over(session, tab)).text(".site ul")).toMatch(/✓ Sending✓ Replies/);
  },
);

test.each([
  [
    "login",
    '<form><input type="text" id="it" autocomplete="username"><input type="password"><button>Go</button></form>',
  ],
  ["search", '<form role="search"><textarea id="it"></textarea><button>Go</button></form>'],
  ["one-line search", '<form><input id="it"><button>Go</button></form>'],
  ["settings", '<form><input value="Nick"><textarea id="it"></textarea><button>Go</button></form>'],
  ["settings dialog", '<div role="dialog"><form><textarea id="it"></textarea><button>Go</button></form></div>'],
])("a %s field is left alone", async (_, markup) => {
  const tab = await session.open("chatgpt.com?redesigned");
  await tab.page.evaluate((html) => {
    document.querySelector("aside")!.insertAdjacentHTML("afterbegin", html);
    const field = document.querySelector<HTMLInputElement>("#it")!;
    field.form!.onsubmit = () => (void fetch("/raw", { method: "POST", body: field.value }), false);
  }, markup);
  await tab.page.type("#it", "ana@example.org");
  await tab.page.click("aside form button");
  await tab.expectReceived("ana@example.org");
});

test("a one-line field under a transcript is a message box", async () => {
  const tab = await session.open("chatgpt.com?redesigned");
  await tab.page.evaluate(() => {
    document.body.innerHTML = '<div role="log"></div><form><input id="it"></form>';
    const field = document.querySelector("input")!;
    field.form!.onsubmit = () => (
      void fetch("/raw", { method: "POST", body: field.value }),
      field.form!.reset(),
      false
    );
  });
  await tab.page.type("#it", "mail ana@example.org");
  await tab.enter();
  await tab.expectReceived(numbered("mail [EMAIL_#]"));
});

test("with no selector, a leak in a reply is marked, and the person's own message is not", async () => {
  const tab = await session.open("chatgpt.com?redesigned");
  const popup = await Popup.over(session, tab);
  await popup.unfold("Money and ids");
  await popup.setAction("Cards and bank accounts", "log");
  await tab.focus();
  session.chat.scripted.push(["Use 5555 5555", " 5555 4444."]);
  await tab.send("mine is 4111 1111 1111 1111");
  await tab.replied();
  await expect.poll(tab.marks).toEqual(["warn: 5555 5555 5555 4444"]);
});

test("the popup says what is covered, and what is not", async () => {
  const tab = await session.open("claude.ai");
  const covered = async () => (await Popup.over(session, tab)).text(".site ul");
  expect(await covered()).toBe("✓ SendingNo replies found yet✓ Files");
  await tab.focus();
  await tab.send("hello there");
  await tab.replied();
  await tab.page.$eval(".dock", (dock) => dock.remove());
  expect(await (await Popup.over(session, tab)).text(".site")).toMatch(
    /^No message box found.*You are asked before flagged text leaves/,
  );
});
