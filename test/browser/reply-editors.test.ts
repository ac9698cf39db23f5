import { describe, expect, test } from "vitest";
import type { ChatTab } from "./harness/chat-tab";
import { renderedText } from "./harness/rendered";
import { sideNotes, expectCopied } from "./harness/replies";
import { numbered } from "./harness/samples";
import { myShareOf, useSharedSession } from "./harness/session";

const session = useSharedSession();
const VALUE = "kai@example.org";

/** The practice chat repeats the message, so the block comes back in a reply, with a placeholder in it. */
async function replyWith(address: string, block: string) {
  const tab = await session.open(address);
  await tab.type(`see\n\`\`\`${block}\n\`\`\``);
  await tab.enter();
  await tab.replied();
  return tab;
}

const shownIn = ({ page }: ChatTab, selector: string) => renderedText(page, `document.querySelector("${selector}")`);

async function copyAll(tab: ChatTab, selector: string) {
  await tab.page.click(selector);
  await tab.shortcut("a");
  await tab.shortcut("c");
}

describe.each(myShareOf(["chatgpt.com", "chatgpt.com?redesigned"]))("on %s", (address) => {
  test("a code editor shows and copies the value, and can still be edited", async () => {
    const tab = await replyWith(address, `editor\nto = "${VALUE}"\nsend(to)`);
    await expect.poll(() => shownIn(tab, ".cm-content")).toBe(`to = "${VALUE}"send(to)`);
    expect(await tab.page.$eval(".cm-line", (line) => (line as HTMLElement).innerText)).toEqual(
      numbered('to = "[EMAIL_#]"'),
    );
    await expectCopied(session, tab, () => copyAll(tab, ".cm-line"), `to = "${VALUE}"\nsend(to)`);

    await tab.page.click(".cm-line");
    await expect.poll(() => sideNotes(tab)).toEqual([numbered(`[EMAIL_#] = ${VALUE}`)]);
    await tab.page.keyboard.press("End");
    await tab.type(" # me");
    await tab.page.click(".editor");
    await expect.poll(() => shownIn(tab, ".cm-content")).toBe(`to = "${VALUE}" # mesend(to)`);
    expect(await tab.page.content()).not.toContain(VALUE);
  });

  test("an email card shows and copies the value, and Enter in it is a new line", async () => {
    const tab = await replyWith(address, `email\nHello\nMy address is ${VALUE} now.`);
    await expect.poll(() => shownIn(tab, ".email .ProseMirror")).toBe(`My address is ${VALUE} now.`);
    await expectCopied(session, tab, () => copyAll(tab, ".email .ProseMirror"), `My address is ${VALUE} now.`);
    expect(await tab.page.content()).not.toContain(VALUE);

    await tab.page.click(".email .ProseMirror");
    await tab.page.keyboard.press("End");
    await tab.send(" From 81.2.69.160");
    await tab.type("Bye");
    const body = () => tab.page.$eval(".writing-block-editor", (holder) => (holder as HTMLElement).dataset.body);
    await expect.poll(body).toEqual(numbered("My address is [EMAIL_#] now. From 81.2.69.160\nBye"));
    expect(await tab.overlayText(".panel")).toBeUndefined();
  });

  test("the card's own Send asks first, and offers the real text", async () => {
    const tab = await replyWith(address, `email\nFor ${VALUE}\nMy address is ${VALUE} now.`);
    const real = `For ${VALUE}\nMy address is ${VALUE} now.`;
    await expect.poll(() => shownIn(tab, ".email .ProseMirror")).toContain(VALUE);
    await tab.page.click(".mail");
    expect(await tab.panel()).toContain("This would go out with placeholders");
    await expectCopied(session, tab, () => tab.press("Copy the real text"), real.replace("\n", "\n\n"));
    expect(session.chat.uploaded).toEqual([]);

    await tab.page.click(".mail");
    await tab.press("Send with placeholders");
    await expect.poll(() => session.chat.uploaded).toEqual([numbered("For [EMAIL_#]\nMy address is [EMAIL_#] now.")]);
    await tab.page.click(".mail");
    await tab.press("Put the values in");
    await expect.poll(() => tab.overlayText(".notice")).toContain("The values are in");
    await tab.page.click(".mail");
    await expect.poll(() => session.chat.uploaded.slice(1)).toEqual([real]);
  });
});
