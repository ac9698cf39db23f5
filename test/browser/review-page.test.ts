import { beforeEach, expect, test } from "vitest";
import type { AuditEntry } from "../../src/protocol/stored";
import { activity } from "./harness/extension-pages";
import { OptionsPage } from "./harness/options-page";
import { API_KEY, BLOCKED, CARD, numbered, PUBLIC_IP } from "./harness/samples";
import { useSharedSession, isMyShare } from "./harness/session";

const session = useSharedSession();
beforeEach(() => session.ask("data.erase"));

const excerpts = (options: OptionsPage) => async () => (await options.refresh(), options.texts(".log .excerpt"));

test("an entry can be revealed, excepted and deleted, and the vault forgets on request", async () => {
  const tab = await session.open();
  await tab.write("mail ana@example.org");
  await tab.enter();
  await tab.replied();
  const options = await OptionsPage.open(session, "review");
  await expect.poll(excerpts(options)).toEqual(["mail a•••••"]);
  expect(await options.text(".finding")).toMatch(/Redacted\s+Email address\s+Sent as a placeholder/);
  await options.press("Reveal");
  await expect.poll(() => options.text(".revealed")).toBe("ana@example.org");
  await options.press("False alarm");
  await expect.poll(options.text).toContain("Exception added");

  const other = await session.open("claude.ai");
  for (const each of [other, tab]) {
    await each.focus();
    await each.write("ana@example.org bo@example.org");
    await each.enter();
    await each.replied(each === tab ? 2 : 1);
  }
  expect(session.chat.received.slice(1)).toEqual([
    numbered("[EMAIL_#] [EMAIL_#]"),
    numbered("ana@example.org [EMAIL_#]"),
  ]);

  await options.show("vault");
  await expect.poll(() => options.texts("tbody tr")).toHaveLength(4);
  await options.fill("Placeholder or site", "chatgpt");
  await options.press(`Delete ${session.chat.received[0]!.slice(5)}`);
  await expect.poll(() => options.texts("tbody tr")).toHaveLength(1);
  await options.press("Undo");
  await expect.poll(() => options.texts("tbody tr")).toHaveLength(2);
  await options.show("dashboard");
  await options.show("vault");
  await options.fill("Placeholder or site", "chatgpt");
  await options.press(`Delete ${session.chat.received[0]!.slice(5)}`);
  await expect.poll(() => options.texts("tbody tr")).toEqual([expect.stringContaining("b•••••")]);
  await options.show("review");
  await options.fill("Search", "mail a•");
  await options.choose("Site", "chatgpt.com");
  await expect.poll(() => options.texts(".log .entry")).toHaveLength(2);
  await options.press("Reveal", ".log .entry:last-child");
  await expect.poll(() => options.text(".revealed")).toContain("no longer kept");
  await options.press("Delete");
  await expect.poll(() => options.texts(".log .entry")).toHaveLength(1);
  await options.press("Undo");
  await expect.poll(() => options.texts(".log .entry")).toHaveLength(2);
});

test("a blocked message waits, and approving it releases that exact text once", async () => {
  const tab = await session.open();
  await tab.paste(BLOCKED);
  await tab.enter();
  await tab.press("Keep editing");
  const options = await OptionsPage.open(session, "review");
  await expect.poll(async () => (await options.refresh(), options.text(".queue"))).toContain("Hidden instruction");
  await options.add({ "Your reason for approving it": "A test of ours" });
  await expect.poll(() => options.text(".log .decision")).toBe("You approved it. A test of ours");
  await tab.expectReceived();

  await tab.focus();
  await tab.enter();
  await tab.replied();
  await tab.paste(BLOCKED);
  await tab.enter();
  await tab.press("Keep editing");
  await expect.poll(async () => (await options.refresh(), options.text(".queue"))).toBeTruthy();
  await options.press("Reject");
  await expect.poll(() => options.text(".log .decision")).toContain("You rejected it.");
  await tab.focus();
  await tab.enter();
  expect(await tab.panel()).toContain("blocked");
  await tab.expectReceived(BLOCKED);
});

test.each([
  ["Hide it", "[API_KEY_#]", "Sent as a placeholder"],
  ["Send as it is", API_KEY, "Sent as it was"],
])(
  "an approval with “%s” lifts the block alone, outlasts a reload, and is logged as it left",
  async (choice, key, outcome) => {
    await session.setPolicy({ profile: "strict" });
    const tab = await session.open();
    const text = `use ${API_KEY} for ana@example.org on ${CARD}`;
    await tab.write(text);
    await tab.enter();
    await tab.press("Keep editing");
    const options = await OptionsPage.open(session, "review");
    const going = async () => (await options.refresh(), options.text(".going"));
    await expect.poll(going).toEqual(numbered("use [API_KEY_#] for [EMAIL_#] on [CARD_#]"));
    await options.press(choice);
    const shown = await going();
    expect(shown).toEqual(numbered(`use ${key} for [EMAIL_#] on [CARD_#]`));
    await options.add({ "Your reason for approving it": "A test key" });
    await expect.poll(() => options.text(".log .decision")).toContain("You approved it.");

    await tab.page.reload();
    await tab.focus();
    await tab.paste(text);
    await tab.enter();
    await tab.expectReceived(shown);
    const { rows } = await activity(session, 3);
    await expect
      .poll(async () => (await rows()).map((row) => row[1]))
      .toEqual([`Blocked: ${outcome}`, "Redacted: Sent as a placeholder", "Redacted: Sent as a placeholder"]);
    await options.refresh();
    expect(await options.download("Export as CSV")).not.toContain('"held"');

    await tab.focus();
    await tab.paste(text);
    await tab.enter();
    expect(await tab.panel()).toContain("This message was blocked");
  },
);

test("an approved message can come back as a long paste, once", async () => {
  await session.setPolicy({ profile: "strict" });
  const tab = await session.open("claude.ai");
  const filler = " The pump is fine.".repeat(60);
  const text = `use ${API_KEY} for ana@example.org.${filler}`;
  await tab.write(text);
  await tab.enter();
  await tab.press("Keep editing");
  const waiting = () => session.ask<{ entry: AuditEntry }[]>("queue.list");
  await expect.poll(waiting).toHaveLength(1);
  await session.ask("queue.decide", {
    id: (await waiting())[0]!.entry.id,
    approve: true,
    reason: "A test key",
    asItIs: true,
  });

  await tab.page.reload();
  await tab.focus();
  await tab.paste(text);
  await tab.enter();
  await tab.expectReceived(numbered(`use ${API_KEY} for [EMAIL_#].${filler}`));
  await tab.pressPaste(text);
  expect(await tab.panel()).toContain("This paste was blocked");
});

test("a message that is ready is not logged as sent until it goes", async () => {
  const tab = await session.open("claude.ai");
  await tab.write("mail ana@example.org");
  await tab.page.keyboard.press("F2");
  await tab.press("Send redacted");
  await expect.poll(() => tab.overlayText(".notice")).toContain("Send it again");
  const { rows } = await activity(session, 1);
  expect((await rows())[0]![1]).toBe("Redacted: Not sent");
  await tab.focus();
  await tab.enter();
  await tab.expectReceived(numbered("mail [EMAIL_#]"));
  await expect.poll(async () => (await rows())[0]![1]).toBe("Redacted: Sent as a placeholder");
});

test.runIf(isMyShare(1))("markup, formulas and a 1 MB line stay harmless text in every view and export", async () => {
  const hostile = `=A1;@a <img src=x> ${CARD} ${"x".repeat(1_000_000)}`;
  const tab = await session.open("chatgpt.com?layout=guest");
  await tab.page.$eval(".editor", (editor) => (editor.style.whiteSpace = "pre"));
  await tab.write(hostile);
  await tab.enter();
  await expect.poll(() => session.chat.received).toHaveLength(1);
  await tab.page.close();

  const options = await OptionsPage.open(session, "review");
  await expect.poll(excerpts(options)).toEqual([expect.stringMatching(/^=A1;@a <img src=x> ••••• x{39}…$/)]);
  expect(
    await options.page.evaluate(() => [document.images.length, document.documentElement.scrollWidth <= innerWidth]),
  ).toEqual([0, true]);
  expect(await options.download("Export as CSV")).toContain(`"'=A1;'@a <img src=x> •••••`);
  const entries = JSON.parse(await options.download("Export as JSON")) as AuditEntry[];
  expect(entries.flatMap(({ findings }) => findings)).toMatchObject([
    { rule: "pii.card", excerpt: expect.stringMatching(/^=A1.{0,80}$/) },
  ]);
});

test.runIf(isMyShare(0))("50,000 entries are searched, filtered, charted, pruned and erased", async () => {
  const options = await OptionsPage.open(session, "data");
  await options.page.evaluate(async () => {
    const request = indexedDB.open("chaperone");
    const db = await new Promise<IDBDatabase>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const transaction = db.transaction("audit", "readwrite");
    for (let index = 0; index < 50_000; index++) {
      const findings = [
        {
          rule: index % 1000 ? "pii.email" : "injection.override",
          action: index % 1000 ? "redact" : "block",
          outcome: "hidden",
          excerpt: `entry ${index}.`,
        },
      ];
      // Ten are two months old.
      const time = Date.now() - index - (index >= 49_990 ? 60 * 86_400_000 : 0);
      transaction.objectStore("audit").put({
        version: 1,
        id: String(index).padStart(5, "0"),
        time,
        site: index % 2 ? "claude.ai" : "poe.com",
        direction: "sent",
        findings,
      });
    }
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  });
  await options.show("review");
  await expect.poll(() => options.texts(".log .excerpt")).toHaveLength(20);
  expect(await options.page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(1800);
  await options.press("Older");
  await expect.poll(() => options.text(".log .excerpt")).toMatch(/^entry [1-9]\d+\.$/);
  await options.fill("Search", "entry 49999.");
  await expect.poll(() => options.texts(".log .excerpt")).toEqual(["entry 49999."]);
  await options.fill("Search", "4000.");
  await options.choose("Action", "block");
  await options.choose("Rule", "injection.override");
  await expect
    .poll(async () => (await options.texts(".log .excerpt")).sort())
    .toEqual([14, 24, 34, 4, 44].map((thousands) => `entry ${thousands}000.`));
  await options.choose("Direction", "reply");
  await expect.poll(options.text).toContain("No matches");

  await options.show("dashboard");
  await expect
    .poll(() => options.texts(".ranking li"))
    .toEqual(["Email address 49,940", expect.stringMatching(/ 50$/)]);
  expect(await options.texts(".banner")).toEqual([
    expect.stringMatching(/^\d+ injections were found within one minute/),
  ]);

  await options.show("data");
  await options.choose("Keep for", "30");
  const found = async () =>
    (await session.ask<{ entries: unknown[] }>("audit.list", { filter: { search: "4999" }, offset: 0, limit: 99 }))
      .entries.length;
  await expect.poll(found).toBe(5);
  await options.choose("Keep for", "90");
  await options.press("Erase everything");
  await options.press("Erase it all");
  await expect.poll(options.text).toContain("Everything was erased.");
  await options.show("review");
  await expect.poll(options.text).toContain("Nothing to review");
});

test("the dashboard counts messages by site, and not attempts", async () => {
  const tab = await session.open();
  for (const [index, text] of ["hello", "mail ana@example.org"].entries()) {
    await tab.write(text);
    await tab.enter();
    await tab.replied(index + 1);
  }
  await tab.write(`from ${PUBLIC_IP}`);
  for (let attempt = 0; attempt < 3; attempt++) {
    await tab.enter();
    await tab.press("Keep editing");
  }
  const options = await OptionsPage.open(session, "dashboard");
  await expect
    .poll(async () => (await options.refresh(), options.texts("tbody tr")))
    .toEqual(["chatgpt.com 3 0 1 0 0 0"]);
  expect((await options.texts(".chart .bar")).join()).toBe("0,0,0,0,0,0,3");
});
