import { expect, test } from "vitest";
import { useApp } from "./app-tab";
import { EMAIL, testMainJob } from "./main-job";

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
