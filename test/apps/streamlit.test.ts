import { expect, test } from "vitest";
import { expectCopied } from "../browser/harness/replies";
import { numbered } from "../browser/harness/samples";
import { useApp } from "./app-tab";
import { ATTACHED, attachRedacted } from "./attach";
import { CODE, expectSelectionCopied } from "./copy";
import { EMAIL, expectRestored, SHOW, testMainJob, VALUES } from "./main-job";

const app = useApp("streamlit", {
  editor: '[data-testid="stChatInputTextArea"]',
  send: '[data-testid="stChatInputSubmitButton"]',
  busy: '[data-test-script-state="running"]',
});

testMainJob(app);

test("values are still restored once the page is drawn again, and are copied", async () => {
  const tab = await app.open();
  await app.exchange(() => tab.send(SHOW));
  await app.focus();
  await app.exchange(() => tab.send("thanks"));
  await expectRestored(app);
  await expectSelectionCopied(app, tab, '[aria-label$="assistant"] p');
  const copy = async () => {
    await tab.page.hover('[data-testid="stCode"]');
    await tab.page
      .locator('[data-testid="stCode"] button')
      .filter((button) => button.checkVisibility({ opacityProperty: true, visibilityProperty: true }))
      .click();
  };
  await expectCopied(app.session, tab, copy, CODE);
});

test("a file goes as a redacted copy", async () => {
  const tab = await app.open();
  await attachRedacted(tab);
  await expect.poll(app.sent).toMatch(ATTACHED);
  await app.focus();
  await tab.type("read this");
  expect(await app.exchange(app.clickSend)).toMatch(ATTACHED);
  expect(app.sent()).not.toMatch(VALUES);
});

test.each([
  ["Hide it", /^system: I am \[EMAIL_\d+\] at work/],
  ["Keep it as it is", /^system: I am ana@example.org at work/],
])("an email in the system prompt is one question, and after “%s” every message goes", async (answer, system) => {
  const tab = await app.open();
  const sockets = app.sockets();
  await tab.page.type('[aria-label="System prompt"]', `I am ${EMAIL} at work`);
  await expect.poll(tab.marks).toEqual([`redact: ${EMAIL}`]);
  await app.focus();
  expect(await tab.panel()).toContain("The assistant will read this field");
  expect(app.sent()).not.toMatch(VALUES);
  await tab.press(answer);
  for (const message of ["one", "two"]) {
    await app.focus();
    expect(await app.exchange(() => tab.send(message))).toBe(message);
    expect(app.lastRequest()).toMatch(system);
  }
  expect(app.sockets()).toBe(sockets);
});

test("its other fields are left alone, also when a message holds the same value", async () => {
  const tab = await app.open();
  const sockets = app.sockets();
  await tab.type(`write to ${EMAIL}`);
  await tab.page.type('[aria-label="Scratch pad"]', `call ${EMAIL} back`);
  await app.focus();
  await expect.poll(app.shown).toContain(`Saved: call ${EMAIL} back`);
  await app.focus();
  expect(await app.exchange(tab.enter)).toEqual(numbered("write to [EMAIL_#]"));
  await app.focus();
  expect(await app.exchange(() => tab.send("thanks"))).toBe("thanks");
  expect(await tab.overlayText(".panel")).toBeUndefined();
  expect(app.sockets()).toBe(sockets);
});

test("the status mark does not float over a dialog", async () => {
  const tab = await app.open();
  await expect.poll(tab.showsStatus).toBe(true);
  await tab.page.locator("button ::-p-text(About)").click();
  await tab.page.waitForSelector('[role="dialog"]');
  await expect.poll(tab.showsStatus).toBe(false);
  await tab.page.keyboard.press("Escape");
  await expect.poll(tab.showsStatus).toBe(true);
});
