import ExcelJS from "exceljs";
import { expect, test } from "vitest";
import { onDisk } from "../browser/harness/files";
import { OptionsPage } from "../browser/harness/options-page";
import { expectCopied } from "../browser/harness/replies";
import { numbered } from "../browser/harness/samples";
import { excel } from "../files/samples";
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

test("a workbook of customers goes up redacted, and one made from it is saved with every name", async () => {
  const rows = ["Tamsin Okoro", "Owen O'Neil", "Ingrid Vasquez", "Halvard Brekke"].map((name, at) => [name, 10 * at]);
  const workbook = await excel((sheet) => sheet.addRows([["Customer", "Owed"], ...rows]));
  const tab = await app.open();
  await (await tab.page.waitForSelector('input[type="file"]'))!.uploadFile(...onDisk({ "customers.xlsx": workbook }));
  await tab.press("Attach redacted");
  await expect.poll(app.sent).toContain("customers.xlsx");
  await app.focus();
  await tab.type("sort these by what they owe");
  const received = await app.exchange(app.clickSend);
  expect(received!.match(/^\[PERSON_\d+\],\d+$/gm)).toHaveLength(rows.length);

  // Nothing is left in a downloads folder. Its link is in no document.
  await tab.page.evaluate(() => {
    const click = HTMLAnchorElement.prototype.click;
    HTMLAnchorElement.prototype.click = function () {
      this.onclick = (event) => event.preventDefault();
      click.call(this);
    };
  });
  await tab.page.locator("button ::-p-text(Get the workbook)").click();
  await tab.press("Save with real values");
  const saved = await new OptionsPage(await app.session.restorePage()).downloadBytes("Save with real values");
  const cells = (await new ExcelJS.Workbook().xlsx.load(saved)).worksheets[0]!.getSheetValues();
  expect(cells.slice(2).map((row) => row.slice(1))).toEqual(rows.toReversed());
  expect(app.sent() + received).not.toMatch(/Okoro|Neil|Vasquez|Brekke/);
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
