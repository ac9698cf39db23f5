import { describe, expect, test } from "vitest";
import { startChat } from "../chat/server";
import { renderedReply } from "./harness/rendered";
import { CARD, numbered } from "./harness/samples";
import { useSession } from "./harness/session";

const session = useSession();

const LAYOUTS = [
  "chatgpt.com",
  "chatgpt.com?layout=new",
  "chatgpt.com?layout=guest",
  "claude.ai",
  "gemini.google.com",
  "claude.ai?editor=Lexical",
];

describe.each(LAYOUTS)("%s", (address) => {
  test("a clean message arrives once, byte for byte, with nothing on screen", async () => {
    const tab = await session.open(address);
    const text = 'Why is <b>2 & 2</b> "four"?\nÉt ça, 為什麼?';
    await tab.send(text);
    await tab.expectReceived(text);
    expect(await tab.overlayText(".panel, .notice")).toBeUndefined();
    expect(await tab.draft()).toBe("");
  });

  test.each(["enter", "clickSend"] as const)(
    "by %s, values arrive as placeholders and come back real",
    async (route) => {
      const tab = await session.open(address);
      const text = `Mail kim@example.org\nabout the bill\nfor card ${CARD} today`;
      await tab.type(text);
      await tab[route]();
      await tab.expectReceived("Mail [EMAIL_1]\nabout the bill\nfor card [CARD_1] today");
      expect(await tab.draft()).toBe("");
      expect(await tab.overlayText(".notice")).toContain("Hidden before sending");
      await expect.poll(() => renderedReply(tab.page)).toBe(`You said: ${text}`);
      const siteSees = await tab.page.$eval("#root", (root) => root.outerHTML + (root as HTMLElement).innerText);
      expect(siteSees).not.toMatch(/kim@|4111/);
    },
  );

  test("editing an earlier message is guarded like any send", async () => {
    const tab = await session.open(address);
    await tab.send("hi");
    await tab.replied();
    for (const [index, confirm] of [() => tab.page.click(".editing .primary"), tab.enter].entries()) {
      await tab.page.click('[aria-label="Edit message"]');
      await tab.page.keyboard.press("End");
      await tab.type(" kim@example.org");
      await confirm();
      await tab.replied(index + 2);
    }
    await tab.expectReceived("hi", "hi [EMAIL_1]", "hi [EMAIL_1]");
  });
});

test("a form that the site submits by script is guarded", async () => {
  const tab = await session.open("chatgpt.com?layout=guest");
  await tab.type("mail lee@example.org");
  await tab.page.$eval("form", (form) => form.requestSubmit());
  await tab.expectReceived(numbered("mail [EMAIL_#]"));
});

test("the gate finds the editor and its button when every selector is wrong", async () => {
  // An unknown layout falls back to the practice page, which has none of this host's selectors.
  const tab = await session.open("claude.ai?layout=unknown");
  await tab.page.$eval(".dock button", (button) => {
    button.ariaLabel = "Lähetä";
    button.setAttribute("type", "button");
    button.addEventListener("click", () => {
      const { draft } = document.querySelector<HTMLElement>(".dock")!.dataset;
      void fetch("/api/send", { method: "POST", body: JSON.stringify({ text: draft }) });
    });
  });
  await tab.type("mail lee@example.org");
  await tab.clickSend();
  await tab.expectReceived(numbered("mail [EMAIL_#]"));
});

test("the practice chat is guarded, and shows what its server received", async () => {
  const practice = await startChat();
  try {
    const tab = await session.open(`http://chaperone.localhost:${practice.port}`);
    await tab.page.click(".examples button:nth-child(2)");
    await tab.enter();
    await tab.replied();
    const sent = "Write to [EMAIL_1] that card [CARD_1] was charged twice.";
    expect(practice.received).toEqual([sent]);
    expect(await tab.page.$eval(".received", (list) => list.textContent)).toBe(sent);
  } finally {
    await practice.close();
  }
});

test("other sites are left alone", async () => {
  const tab = await session.open("chat.example.org");
  await tab.send("mail lee@example.org");
  await tab.expectReceived("mail lee@example.org");
  expect(await tab.page.$("chaperone-overlay")).toBeNull();
});
