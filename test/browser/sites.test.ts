import { describe, expect, test } from "vitest";
import { findSite, SITES } from "../../src/sites";
import { LAYOUTS } from "../chat/layouts";
import { startChat } from "../chat/server";
import { checkSite } from "./harness/check-site";
import { numbered } from "./harness/samples";
import { FULL, isMyShare, useSharedSession } from "./harness/session";

const session = useSharedSession();

const HOSTED = Object.entries(LAYOUTS).filter(([, { at }]) => !/example|localhost/.test(at));

test("every built-in site has a test page", () => {
  const covered = new Set(HOSTED.map(([, { at }]) => findSite(new URL(`https://${at}`))));
  expect(SITES.filter((site) => !covered.has(site) && !site.optional).map(({ name }) => name)).toEqual([
    "the practice chat",
  ]);
});

describe.each(HOSTED.map(([name, { at }], index) => ({ name, at, index })))("$name", ({ name, at, index }) => {
  test.runIf(isMyShare(index))("as recorded", () => checkSite(session, `${at}?layout=${name}`, false));
  // Where little is recorded, the first test has gone by structure already.
  const { own, reply } = findSite(new URL(`https://${at}`))!;
  const isRecorded = own.length + reply.length > 0;
  test.runIf(isRecorded && isMyShare(index + 1) && (FULL || index % 4 < 2))("with every selector wrong", () =>
    checkSite(session, `${at}?layout=${name}&redesigned`, true),
  );
});

test.each(["chatgpt.com", "claude.ai?editor=Lexical", "gemini.google.com?redesigned"])(
  "on %s, editing an earlier message is guarded like any send",
  async (address) => {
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
    await tab.expectReceived("hi", numbered("hi [EMAIL_#]"), numbered("hi [EMAIL_#]"));
  },
);

test("a form that the site submits by script is guarded", async () => {
  const tab = await session.open("chatgpt.com?layout=guest");
  await tab.type("mail lee@example.org");
  await tab.page.$eval("form", (form) => form.requestSubmit());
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

test.each(["chat.example.org", "huggingface.co/models"])("%s is left alone", async (address) => {
  const tab = await session.open(address);
  await tab.send("mail lee@example.org");
  await tab.expectReceived("mail lee@example.org");
  expect(await tab.page.$("chaperone-overlay")).toBeNull();
});
