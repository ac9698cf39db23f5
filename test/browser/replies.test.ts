import type { ElementHandle } from "puppeteer-core";
import { expect, test } from "vitest";
import { expectArrived } from "./harness/arrivals";
import type { ChatTab } from "./harness/chat-tab";
import { activity, Popup } from "./harness/extension-pages";
import { renderedReply } from "./harness/rendered";
import { useSession } from "./harness/session";

const session = useSession();

/** A card, cut between chunks and half in bold. */
const LEAK = ["Use 5555 55", "55 **5555", " 4444** to pay."];

async function answer(tab: ChatTab, chunks: string[]) {
  await tab.focus();
  session.chat.scripted.push(chunks);
  await tab.send("go on");
}

/** Presses the button at the end of a closed shadow root, which a selector cannot reach. */
async function pressIn(host: ElementHandle | null) {
  const box = (await host!.boundingBox())!;
  await host!.frame.page().mouse.click(box.x + box.width - 30, box.y + box.height / 2);
}

test("a leak is marked once whole, and logged once", async () => {
  const tab = await session.open();
  await answer(tab, LEAK);
  await expect.poll(tab.marks).toEqual(["warn: 5555 5555 5555 4444"]);
  const { rows } = await activity(session, 1);
  expect(await rows()).toEqual([["chatgpt.com", "Marked: In a reply", "Payment card", "Use ••••• to pay."]]);
});

test("it is marked while the reply still streams", async () => {
  const tab = await session.open();
  await answer(tab, [...LEAK, ...Array.from({ length: 300 }, () => " and")]);
  await expect.poll(tab.marks).toHaveLength(1);
  expect(await tab.page.$('.assistant[aria-busy="true"]')).not.toBeNull();
});

test("an ordinary reply is exactly as it would be without us", async () => {
  const markup = async (address: string) => {
    const tab = await session.open(address);
    await answer(tab, ["Rayleigh **scattering** makes `blue` light spread.\n\nSee [1] and MAX_2."]);
    await tab.replied();
    return { marks: await tab.marks(), html: await tab.page.$eval(".assistant p", (p) => p.parentElement!.innerHTML) };
  };
  expect(await markup("chatgpt.com")).toEqual(await markup("unguarded.example.org"));
  await expectArrived(session.chat.received, ["go on", "go on"]);
});

test("policy masks or collapses it, at once, until the person asks to see it", async () => {
  const tab = await session.open();
  await answer(tab, LEAK);
  await tab.replied();
  const popup = await Popup.over(session, tab);
  await popup.unfold("In replies");

  await popup.setAction("Cards and bank accounts", "redact");
  await tab.page.bringToFront();
  await expect.poll(() => renderedReply(tab.page)).toBe("Use Payment card · Show to pay.");
  await pressIn(await tab.page.$("chaperone-text span"));
  await expect.poll(() => renderedReply(tab.page)).toBe("Use 5555 5555 5555 4444 to pay.");

  await popup.setAction("Cards and bank accounts", "block");
  await tab.page.bringToFront();
  const visible = () => tab.page.$eval(".markdown", (reply) => reply.checkVisibility());
  await expect.poll(visible).toBe(false);
  expect(await renderedReply(tab.page)).toContain("Chaperone collapsed this reply: Payment card");
  await pressIn(await tab.page.$("chaperone-collapsed"));
  await expect.poll(visible).toBe(true);

  await popup.toggle("Cards and bank accounts");
  await expect.poll(tab.marks).toEqual([]);
});
