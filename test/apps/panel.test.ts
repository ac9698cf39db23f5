import { expect, test } from "vitest";
import { numbered } from "../browser/harness/samples";
import { useApp } from "./app-tab";
import { testMainJob } from "./main-job";

const app = useApp("panel", {
  editor: ">>> textarea:enabled",
  send: ">>> button::-p-text(Send)",
  busy: ">>> button::-p-text(Stop)",
  path: "/panel_chat",
});

testMainJob(app);

test("no part of a value leaves while it is typed, and the socket stays open", async () => {
  const tab = await app.open();
  const sockets = app.sockets();
  await tab.page.keyboard.type("gregor.lindqvist@fernmail.net", { delay: 120 });
  expect(await app.exchange(tab.enter)).toEqual(numbered("[EMAIL_#]"));
  expect(app.sent()).not.toMatch(/"gr|lindq/);
  expect(app.sockets()).toBe(sockets);
});
