import { beforeAll, expect, test } from "vitest";
import { notRestored, renderedReply, renderedText } from "./harness/rendered";
import { exchange, expectCopied } from "./harness/replies";
import { useSession } from "./harness/session";

const session = useSession();
const VALUE = "first@example.org";

beforeAll(async () => {
  const tab = await session.open();
  await tab.send(VALUE);
  await tab.replied();
  expect(session.chat.received).toEqual(["[EMAIL_1]"]);
  await session.tidy();
});

async function replyWith(chunks: string[], address?: string) {
  const tab = await session.open(address);
  session.chat.scripted.push(chunks);
  await tab.send(`go on, ${VALUE}`);
  await tab.replied();
  return tab;
}

const letters = (text: string) => [...text];

test("a reply that React keeps updating shows in full, with no page error", async () => {
  const text = "To [EMAIL_1] and **also [EMAIL_1]**, `[EMAIL_1]`\n\nLast: [EMAIL_1] it is.";
  const tab = await replyWith(letters(text));
  await expect.poll(() => renderedReply(tab.page)).toBe(`To ${VALUE} and also ${VALUE}, ${VALUE}Last: ${VALUE} it is.`);
  const siteSees = await tab.page.$eval(".markdown", (reply) => reply.textContent);
  expect(siteSees).toBe("To [EMAIL_1] and also [EMAIL_1], [EMAIL_1]Last: [EMAIL_1] it is.");
});

test("a reply that grows by appending to one text node keeps its order", async () => {
  const tab = await replyWith(
    ["a [EMAIL_1]", ...letters(" bbbbbbbbbb [EMAIL_1]. c [EMAIL_1] d")],
    "chatgpt.com?appends",
  );
  await expect.poll(() => renderedReply(tab.page)).toBe(`a ${VALUE} bbbbbbbbbb ${VALUE}. c ${VALUE} d`);
});

test("a stream that stalls right after a placeholder goes on in order, and a reused node loses it", async () => {
  const stall = Array.from({ length: 40 }, () => "");
  const tab = await replyWith(["a [EMAIL_1]", ...stall, " b [EMAIL_1]"], "chatgpt.com?appends");
  await expect.poll(() => renderedReply(tab.page)).toBe(`a ${VALUE} b ${VALUE}`);
  await tab.page.click(".who");
  await tab.page.$eval(".markdown p", ({ lastChild }) => void (lastChild!.nodeValue = "Another answer."));
  await expect.poll(() => renderedReply(tab.page)).toBe("Another answer.");
});

test("a placeholder that is cut between chunks or elements is found once whole", async () => {
  const tab = await replyWith(["One [EMA", "IL_1], two [EM**AIL", "_1]** end"]);
  await expect.poll(() => renderedReply(tab.page)).toBe(`One ${VALUE}, two ${VALUE} end`);
});

test("a mangled placeholder is restored, but only if it was issued", async () => {
  const unissued = "[EMAIL_99] [email 99] EMAIL_99 [PHONE_1] email 1";
  const note = notRestored("[EMAIL_99], [email 99], [PHONE_1]");
  const tab = await replyWith([`[email 1] EMAIL_1 [EMAIL\\_1] <EMAIL_1> ${unissued}`]);
  await expect.poll(() => renderedReply(tab.page)).toBe(`${VALUE} ${VALUE} ${VALUE} ${VALUE} ${unissued}${note}`);
});

test("a bare label offers the value on a click, and copying follows what the screen shows", async () => {
  const tab = await replyWith(["[EMAIL]\n\nor [PHONE], [Step 1]"]);
  const copy = async () => {
    await tab.page.$eval(".markdown p", (line) => getSelection()!.selectAllChildren(line));
    await tab.shortcut("c");
  };
  async function pressFromEnd() {
    const box = (await (await tab.page.waitForSelector("chaperone-text > span"))!.boundingBox())!;
    await tab.page.mouse.click(box.x + box.width - 8, box.y + box.height / 2);
  }
  await pressFromEnd();
  await expect.poll(() => renderedReply(tab.page)).toBe(`[EMAIL]Use ${VALUE}or [PHONE], [Step 1]`);
  await expectCopied(session, tab, copy, "[EMAIL]");
  await pressFromEnd();
  await expect.poll(() => renderedReply(tab.page)).toBe(`${VALUE}or [PHONE], [Step 1]`);
  await expectCopied(session, tab, copy, VALUE);
  expect(await tab.page.$eval(".markdown", (reply) => reply.textContent)).not.toContain(VALUE);
  await pressFromEnd();
  await expect.poll(() => renderedReply(tab.page)).toBe("[EMAIL]or [PHONE], [Step 1]");
});

test("a value is never restored in a link, or on another site", async () => {
  const tab = await replyWith(["[EMAIL_1] [see EMAIL_1](https://example.org/?q=EMAIL_1)"]);
  await expect.poll(() => renderedReply(tab.page)).toContain(`${VALUE} see EMAIL_1Link that carries your data`);
  expect(await tab.page.$eval(".markdown a", (link) => link.href)).toBe("https://example.org/?q=EMAIL_1");

  const other = await session.open("gemini.google.com");
  session.chat.scripted.push(["[CARD_1] [EMAIL_1]"]);
  await other.send("4111 1111 1111 1111");
  await expect.poll(() => renderedReply(other.page)).toMatch(/^4111 1111 1111 1111 \[EMAIL_1\]Not restored/);
});

test("a new chat that gets its address is still restored after a reload", async () => {
  const tab = await session.open();
  await tab.send(`mail ${VALUE}`);
  await tab.replied();
  expect(await tab.page.evaluate(() => location.pathname)).toMatch(/^\/c\//);
  await tab.page.reload();
  await expect.poll(() => renderedReply(tab.page)).toBe(`You said: mail ${VALUE}`);
});

test("a value keeps its number, and two values never share one, across messages and tabs", async () => {
  const one = await session.open();
  const two = await session.open();
  await two.type("a@example.org");
  await one.focus();
  await one.type("b@example.org");
  await Promise.all([one, two].map(({ page }) => page.$eval("form", (form) => form.requestSubmit())));
  await expect.poll(() => session.chat.received.toSorted()).toEqual(["[EMAIL_2]", "[EMAIL_3]"]);
  await one.replied();
  session.chat.received.length = 0;
  await one.send(`c@example.org ${VALUE} c@example.org`);
  await one.expectReceived("[EMAIL_4] [EMAIL_1] [EMAIL_4]");
});

test("a draft's own placeholder is not flagged, and no real value takes its number", async () => {
  const tab = await session.open("claude.ai");
  await tab.send("[EMAIL_1] is not real@example.org");
  await tab.expectReceived("[EMAIL_1] is not [EMAIL_2]");
  await expect.poll(() => renderedReply(tab.page)).toBe("You said: [EMAIL_1] is not real@example.org");
});

test("with no selector, the person's turn shows what was sent, also after a reload and beside an exact copy", async () => {
  const tab = await session.open("chatgpt.com?redesigned");
  // Nothing in the markup says whose turn is whose.
  await tab.page.evaluateOnNewDocument(() => {
    const strip = () => document.querySelectorAll(".assistant").forEach((turn) => (turn.className = ""));
    new MutationObserver(strip).observe(document, { childList: true, subtree: true });
  });
  session.chat.scripted.push(["1. mail [EMAIL_1] now"]);
  await tab.send(`1. mail ${VALUE} now`);
  await tab.replied();
  const turns = () => renderedText(tab.page, `document.querySelector(".turns")`);
  const expected = `1. mail [EMAIL_1] nowEditEcho assistant1. mail ${VALUE} now`;
  await expect.poll(turns).toBe(expected);
  await tab.page.reload();
  await expect.poll(turns).toBe(expected);
});

test("a person has one placeholder through a conversation, and a reply calls them what the sentence needs", async () => {
  const tab = await session.open();
  const password = ["Maple", "72"].join("#");
  const before = session.chat.received.length;
  await tab.type(`Cc: Ilvy Tornquist <it@example.org> so Ilvy and Ms Tornquist. password=${password}`);
  await tab.clickSend();
  await tab.press("Send redacted");
  await tab.replied();
  const person = /\[PERSON_\d+\]/.exec(session.chat.received[before]!)![0];
  expect(session.chat.received[before]).toContain(`so ${person} and Ms ${person}.`);

  session.chat.scripted.push([`Hi ${person}, or Ms ${person}, is ${person}.`]);
  await tab.type(`does it open with ${password} for Tornquist`);
  await tab.clickSend();
  await tab.press("Send redacted");
  await expect.poll(() => session.chat.received[before + 1]).toContain(`open with [PASSWORD_1] for ${person}`);
  await expect
    .poll(() => renderedText(tab.page, "document.body"))
    .toContain("Hi Ilvy, or Ms Tornquist, is Ilvy Tornquist.");
});

test("a request for first names is offered the line that tells the assistant how, and the parts come back", async () => {
  const tab = await session.open();
  await tab.write("Greet my tenant Tamsin Okoro by first name.");
  await tab.press("Tell it how to ask for one");
  await expect.poll(tab.draft).toContain("[PERSON_n_FIRST]");
  await tab.clickSend();
  await tab.press("Send redacted");
  await tab.replied();
  const [, person] = /^Greet my tenant \[(PERSON_\d+)\] by[^]*\[PERSON_n_LAST\]/.exec(session.chat.received.at(-1)!)!;
  await exchange(session, tab, `Dear [${person}_FIRST] ([${person}_LAST], [${person}_FIRST]).`);
  await expect.poll(() => renderedReply(tab.page)).toBe("Dear Tamsin (Okoro, Tamsin).");
});
