import { spawn } from "node:child_process";
import { describe, expect, onTestFinished, test } from "vitest";
import type { ChatTab } from "../browser/harness/chat-tab";
import { expectCopied } from "../browser/harness/replies";
import { CARD, numbered, PUBLIC_IP } from "../browser/harness/samples";
import { useApp } from "./app-tab";
import { ATTACHED, attachRedacted } from "./attach";
import { CODE, expectSelectionCopied } from "./copy";
import { EMAIL, expectRestored, SHOW, testMainJob, VALUES } from "./main-job";

const app = useApp("open-webui", {
  editor: "#chat-input",
  send: "#send-message-button",
  busy: '#message-input-container [aria-label="Stop"]',
  firstRun: ({ page }) => page.locator("::-p-text(Okay, Let)").click(),
});

testMainJob(app);

async function pressOn({ page }: ChatTab, turn: string, label: string) {
  await app.focus();
  await page.hover(turn);
  await page.locator(`${turn} [aria-label="${label}"]`).click();
}

test("values are restored after a reload and a new answer, and an edit is guarded", async () => {
  const tab = await app.open();
  await app.exchange(() => tab.send(SHOW));
  await app.focus();
  await tab.page.reload();
  await expectRestored(app);

  await pressOn(tab, '[role="log"]', "Regenerate");
  await app.exchange(() => tab.page.locator("::-p-text(Try Again)").click());
  await expectRestored(app);

  await pressOn(tab, ".user-message", "Edit");
  await tab.page.locator('textarea[id^="message-edit"]').click();
  await tab.page.keyboard.press("End");
  await tab.type(" or bo@example.org");
  const edited = await app.exchange(() => tab.page.click("#confirm-edit-message-button"));
  expect(edited).toEqual(numbered("show [EMAIL_#] and [CARD_#] or [EMAIL_#]"));
  expect(app.sent()).not.toMatch(VALUES);
  expect(app.sent()).not.toContain("bo@");
});

test("values are copied from a selection, a reply, and a code editor", async () => {
  const tab = await app.open();
  const { page } = tab;
  await app.exchange(() => tab.send(SHOW));
  await expectRestored(app);
  await app.focus();
  await expectCopied(
    app.session,
    tab,
    () => page.click(".copy-response-button"),
    expect.stringContaining(`Write to **${EMAIL}** about ${CARD}`),
  );
  await expectCopied(app.session, tab, () => page.click(".copy-code-button"), CODE);
  const fromEditor = async () => {
    await page.click(".cm-content");
    await tab.shortcut("a");
    await tab.shortcut("c");
  };
  await expectCopied(app.session, tab, fromEditor, CODE);
  await expectSelectionCopied(app, tab, "#response-content-container p");
  expect(await page.content()).not.toMatch(VALUES);
});

test("a file goes as a redacted copy", async () => {
  const tab = await app.open();
  await attachRedacted(tab, 'input[type="file"][multiple]');
  await expect.poll(app.sent).toMatch(ATTACHED);
  await app.focus();
  await tab.type("read this");
  await app.exchange(app.clickSend);
  expect(app.lastRequest()).toMatch(ATTACHED);
  expect(app.sent()).not.toMatch(VALUES);
});

test.each([
  ["Hide it", /^system: I am \[EMAIL_\d+\] at work/],
  ["Keep it as it is", /^system: I am ana@example.org at work/],
])("an email in the system prompt is one question, and after “%s” every message goes", async (answer, system) => {
  const tab = await app.open();
  const field = '#controls-container [placeholder="Enter system prompt"]';
  if (!(await tab.page.$(field))) await tab.page.click('[aria-label="Controls"]');
  await tab.page.locator(field).click();
  await tab.type(`I am ${EMAIL} at work`);
  await expect.poll(tab.marks).toEqual([`redact: ${EMAIL}`]);
  await tab.page.focus("#chat-input");
  await tab.send("one");
  expect(await tab.panel()).toContain("The assistant will read this field");
  expect(app.sent()).not.toMatch(VALUES);
  expect(await app.exchange(() => tab.press(answer))).toBe("one");
  expect(app.lastRequest()).toMatch(system);
  await app.focus();
  expect(await app.exchange(() => tab.send("two"))).toBe("two");
  expect(app.lastRequest()).toMatch(system);
  await tab.page.click('#controls-container [aria-label="Close"]');
});

test("the question can be answered over the settings dialog, which hides the status mark", async () => {
  const tab = await app.open();
  await expect.poll(tab.showsStatus).toBe(true);
  await tab.shortcut("Period");
  await tab.page.locator('[role="dialog"] textarea').click();
  await tab.type(`I am ${EMAIL} at home`);
  await expect.poll(tab.marks).toEqual([`redact: ${EMAIL}`]);
  expect(await tab.showsStatus()).toBe(false);
  const save = () => tab.page.locator('[role="dialog"] button ::-p-text(Save)').click();
  await save();
  await tab.press("Hide it");
  await expect.poll(() => tab.overlayText(".notice")).toContain("save it again");
  await save();
  await expect.poll(app.sent).toMatch(/I am \[EMAIL_\d+\] at home/);
  expect(app.sent()).not.toMatch(VALUES);
});

test("a note is saved letter for letter, with its socket open and nothing drawn on it", async () => {
  const tab = await app.visit("/notes/new");
  await tab.page.locator("::-p-text(Confirm)").click();
  // Open WebUI writes the server's copy over whatever is typed before that has come.
  await expect.poll(app.answered).toContain("ydoc:document:state");
  await tab.page.locator("#note-content-container .ProseMirror").click();
  const sockets = app.sockets();
  const note = `the one thing to do is to mail ${EMAIL} about ${CARD} and then the end`;
  await tab.page.keyboard.type(note, { delay: 30 });
  const saved = () =>
    tab.page.evaluate(async () => {
      const headers = { authorization: `Bearer ${localStorage.token}` };
      const { data } = await (await fetch(`/api/v1${location.pathname}`, { headers })).json();
      return data.content.md;
    });
  // The editor makes a link of the address.
  await expect.poll(saved).toBe(note.replace(EMAIL, `[${EMAIL}](mailto:${EMAIL})`));
  expect(app.sockets()).toBe(sockets);
  expect(await tab.page.$("chaperone-overlay")).toBeNull();
});

const SENDS = 50;

describe.each(["on an idle machine", "with one core kept busy"])("%s", (load) => {
  test.each(["Enter", "the button", "the panel"])(
    `${SENDS} pasted messages in a row go by %s`,
    { timeout: 900_000 },
    async (route) => {
      if (load.includes("busy")) {
        const spinner = spawn(process.execPath, ["-e", "for (;;);"]);
        onTestFinished(() => void spinner.kill());
      }
      const tab = await app.open();
      const [address, hidden] = route === "the panel" ? [PUBLIC_IP, "[IP_#]"] : ["here", "here"];
      async function send() {
        await (route === "Enter" ? tab.enter() : app.clickSend());
        if (route === "the panel") await tab.press("Send redacted");
      }
      for (let count = 1; count <= SENDS; count++) {
        await app.focus();
        await tab.pressPaste(`${count}: ${CARD} of ${EMAIL} from ${address}`);
        expect(await app.exchange(send)).toEqual(numbered(`${count}: [CARD_#] of [EMAIL_#] from ${hidden}`));
      }
      expect(app.received()).toHaveLength(SENDS);
      expect(app.sent()).not.toMatch(VALUES);
    },
  );
});
