import { expect, test } from "vitest";
import { Popup } from "../browser/harness/extension-pages";
import { CARD } from "../browser/harness/samples";
import { useApp } from "./app-tab";
import { ATTACHED, attachRedacted } from "./attach";
import { expectSelectionCopied } from "./copy";
import { EMAIL, expectRestored, SHOW, testMainJob, VALUES } from "./main-job";

const app = useApp("nicegui", { editor: "footer input", send: "footer button", path: "/?fresh=true" });

testMainJob(app);

test("its socket stays open while values are typed, and the popup says that it is guarded", async () => {
  const tab = await app.open();
  await app.exchange(() => tab.send("hello"));
  const sockets = app.sockets();
  await tab.type(SHOW);
  await expect.poll(tab.marks).toHaveLength(2);
  expect(await tab.overlayText(".panel, .notice")).toBeUndefined();
  await app.exchange(tab.enter);
  expect(app.sockets()).toBe(sockets);
  expect(app.sent()).not.toContain("show ana");
  expect(await (await Popup.over(app.session, tab)).text(".site")).toMatch(/^Guarding.*✓ Sending/);
});

test("values are restored after a reload, and copied", async () => {
  const first = await app.open();
  await app.exchange(() => first.send(SHOW));
  const tab = await app.visit("/");
  await expectRestored(app);
  await expectSelectionCopied(app, tab, ".q-message-received p");
});

test("a file goes as a redacted copy", async () => {
  const tab = await app.open();
  await attachRedacted(tab);
  await expect.poll(app.sent).toMatch(ATTACHED);
  expect(app.sent()).not.toMatch(VALUES);
});

test("its search and account fields are left alone", async () => {
  const chat = await app.open();
  await chat.page.type("header input", EMAIL);
  await chat.enter();
  await expect.poll(app.shown).toContain(`Looking for: ${EMAIL}`);
  expect(await chat.marks()).toEqual([]);

  const tab = await app.visit("/account");
  await tab.page.locator('[aria-label="Name"]').click();
  await tab.send(EMAIL);
  await tab.page.type("textarea", `card ${CARD}`);
  await tab.page.click("button");
  await expect.poll(app.shown).toContain(`Saved: ${EMAIL}, card ${CARD}`);
  expect(await tab.page.$("chaperone-overlay")).toBeNull();
  expect(await (await Popup.over(app.session, tab)).text(".site")).toContain("No message box found");
});
