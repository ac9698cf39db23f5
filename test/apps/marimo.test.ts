import { expect, test } from "vitest";
import { OptionsPage } from "../browser/harness/options-page";
import { CARD } from "../browser/harness/samples";
import { useApp } from "./app-tab";
import { EMAIL, SHOW, testMainJob, VALUES } from "./main-job";

const app = useApp("marimo", {
  editor: "marimo-chatbot >>> form .cm-content",
  send: 'marimo-chatbot >>> form button[type="submit"]',
});

testMainJob(app);

test("its code editor is left alone", async () => {
  const tab = await app.open();
  await tab.page.locator("marimo-code-editor >>> .cm-content").click();
  await tab.type(`# ${EMAIL}`);
  await app.focus();
  await expect.poll(app.shown).toContain(`Code: # ${EMAIL}`);
  expect(await tab.marks()).toEqual([]);
});

test("a table that it offers for download is saved with the real values", async () => {
  const tab = await app.open();
  await app.exchange(() => tab.send(SHOW));
  // Nothing is left in a downloads folder.
  await tab.page.evaluate(() =>
    addEventListener("click", (event) => (event.target as Element).matches("a[download]") && event.preventDefault()),
  );
  await tab.page.locator('marimo-chatbot >>> [title="Download table"]').click();
  await tab.page.locator('marimo-chatbot >>> [title="Download table as CSV"]').click();
  await tab.press("Save with real values");
  const saved = await new OptionsPage(await app.session.restorePage()).download("Save with real values");
  expect(saved.trim().split(/\r?\n/)).toEqual(["Field,Value", `Mail,${EMAIL}`, `Card,${CARD}`]);
  expect(app.sent()).not.toMatch(VALUES);
});
