// Figures, not assertions about time: the checks here only make sure that what was timed really happened.
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, expect, test } from "vitest";
import { killBackground } from "../browser/harness/background";
import type { ChatTab } from "../browser/harness/chat-tab";
import { onDisk } from "../browser/harness/files";
import { BROWSER, useSession } from "../browser/harness/session";
import { zip } from "../files/samples";
import { longestStall, ourTasks } from "./main-thread";
import { photo, screenshot } from "./pictures";
import { tableOfPeople, TEXTS } from "./real-texts";
import { percentile, prose, shuffledProse, timed } from "./texts";

const session = useSession({
  firefoxPrefs: { "extensions.background.idle.timeout": 300_000, "privacy.reduceTimerPrecision": false },
});
const SENDS = 40;
/** The same page, on a host that is guarded and on one that is not. */
const HOSTS = { with: "chatgpt.com?layout=practice", without: "unguarded.example?layout=practice" };
const rows: Record<string, Record<string, number>> = {};
const note = (row: string, column: string, ms: number) => ((rows[row] ??= {})[column] = Math.round(ms * 10) / 10);
afterAll(() => {
  console.log(BROWSER);
  console.table(rows);
});

/** From each Enter to the start of its request, by the page's own clock. */
async function sendDelays(tab: ChatTab, textOf: (index: number) => string, pause: number) {
  const before = session.chat.received.length;
  const delays: number[] = [];
  for (let index = 0; index < SENDS; index++) {
    session.chat.scripted.push(["Fine."]);
    const entered = await tab.page.evaluate(
      async (text, wait) => {
        performance.clearResourceTimings();
        document.execCommand("insertText", false, text);
        await new Promise((resolve) => setTimeout(resolve, wait));
        const start = performance.now();
        document.activeElement!.dispatchEvent(
          new KeyboardEvent("keydown", { key: "Enter", bubbles: true, cancelable: true }),
        );
        return start;
      },
      textOf(index),
      pause,
    );
    await tab.replied(index + 1);
    const request = await tab.page.waitForFunction(() => performance.getEntriesByType("resource")[0]?.startTime);
    delays.push((await request.jsonValue())! - entered);
  }
  expect(session.chat.received).toHaveLength(before + SENDS);
  return delays;
}

async function noteTasks(row: string, column: string, tab: ChatTab, work: () => Promise<unknown>) {
  if (BROWSER === "firefox") return note(`${row}, longest stall`, column, await longestStall(tab.page, work));
  const tasks = await ourTasks(tab.page, work);
  expect(tasks.length > 0, "the profile holds our scripts").toBe(column === "with");
  note(`${row}, our longest task`, column, Math.max(0, ...tasks));
  note(`${row}, our median task`, column, percentile(tasks, 0.5));
}

test.each([
  [
    "Enter to request, clean, after 300 ms",
    (index: number) => `How do I keep ${index + 2} loaves of bread fresh?`,
    300,
  ],
  ["Enter to request, clean, no pause", (index: number) => `Why does rice take ${index + 2} minutes to cook?`, 0],
  ["Enter to request, redacted, no pause", (index: number) => `Please write to a${index}@example.org about it.`, 0],
])("%s", async (row, textOf, pause) => {
  for (const [column, host] of Object.entries(HOSTS)) {
    const delays = await sendDelays(await session.open(host), textOf, pause);
    note(`${row}, median`, column, percentile(delays, 0.5));
    note(`${row}, p95`, column, percentile(delays, 0.95));
  }
});

test.each(Object.entries(HOSTS))("typing and streaming, %s", async (column, host) => {
  const tab = await session.open(host);
  await tab.write(prose(10_000));
  await sleep(4000);
  await noteTasks("Typing in a 10 kB draft", column, tab, () =>
    tab.page.keyboard.type(" And so the story goes on.", { delay: 160 }),
  );

  const chat = await session.open(host);
  const turns = Array.from({ length: 100 }, (_, id) => ({
    id,
    sent: "and then?",
    reply: prose(300, 30_000 + 300 * id),
    done: true,
  }));
  await chat.page.evaluate((all) => sessionStorage.setItem(location.pathname, all), JSON.stringify(turns));
  await chat.page.reload();
  await chat.focus();
  await sleep(8000);
  session.chat.scripted.push(prose(3000, 20_000).match(/[^]{1,20}/g)!);
  await chat.send("go on");
  await noteTasks("Streaming in a 200-message chat", column, chat, () => chat.replied(101));
  expect(session.chat.received).toEqual(["go on"]);
});

test("waking, and taking turns", async () => {
  const tab = await session.open(HOSTS.with);
  const marked = (value: string) => async () => {
    await tab.shortcut("a");
    await tab.write(value);
    await expect.poll(tab.marks, { interval: 20 }).toEqual([`redact: ${value}`]);
  };
  const wakes = [];
  for (let round = 0; round < 5; round++) {
    await tab.page.$eval(".editor", (editor) => (editor as HTMLElement).blur());
    await killBackground(session);
    await sleep(1000);
    wakes.push(await timed(() => tab.focus().then(() => session.ask("model.state"))));
  }
  note("A stopped background, from focus to ready, median", "with", percentile(wakes, 0.5));
  await marked("ana@example.org")();
  note("An underline", "with", await timed(marked("cy@example.org")));

  let checking = true;
  const large = session
    .ask("text.try", { input: { text: shuffledProse(1_000_000), origin: "pasted" }, site: "" })
    .finally(() => (checking = false));
  await sleep(1000);
  note("An underline during another tab's 1 MB check", "with", await timed(marked("bo@example.org")));
  expect(checking).toBe(true);
  expect(await large).toMatchObject({ unchecked: [] });
});

/**
 * From an action to the upload that the server gets, or to the panel. The page tells of the panel, since asking it over
 * and over would take most of a core from the check.
 */
async function untilAnswer(tab: ChatTab, act: () => Promise<unknown>) {
  const uploads = () => session.chat.uploaded.length + session.chat.files.length;
  const before = uploads();
  let hasPanel = false;
  async function watchOverlay() {
    await tab.page.waitForFunction(() => !!document.querySelector("chaperone-overlay"), { polling: "mutation" });
    hasPanel = !!(await tab.inOverlay(
      (root) =>
        new Promise((resolve) => {
          const look = () => root.querySelector(".panel") && resolve(true);
          new MutationObserver(look).observe(root, { childList: true, subtree: true });
          look();
        }),
    ));
  }
  return timed(async () => {
    await act();
    // With an upload there is no panel, and this ends when the tab is closed.
    watchOverlay().catch(() => undefined);
    await expect.poll(() => hasPanel || uploads() > before, { interval: 10 }).toBe(true);
  });
}

/** It has nothing cached, and is warmed on other text. An earlier tab would ask it again about what that was given. */
async function withNewBackground(host: string) {
  await session.tidy();
  await killBackground(session);
  const tab = await session.open(host);
  await session.ask("text.try", { input: { text: prose(9000, 100_000), origin: "pasted" }, site: "" });
  return tab;
}

test.each(Object.entries(TEXTS))("a 100 kB paste of %s", async (name, text) => {
  const times = [];
  for (let round = 0; round < 5; round++) {
    const tab = await withNewBackground("claude.ai?attaches");
    await tab.putOnClipboard(text);
    times.push(await untilAnswer(tab, () => tab.shortcut("v")));
    expect((await tab.overlayText(".panel")) ?? "").not.toMatch(/could not be checked|were not looked for/);
  }
  note(`A 100 kB paste of ${name}, from the key to its upload or its panel, median`, "with", percentile(times, 0.5));
});

test("a table of 5,000 people", async () => {
  const tab = await session.open(HOSTS.with);
  const paths = onDisk({ "people.csv": tableOfPeople(5000) });
  const picker = (await tab.page.$("input[type=file]"))!;
  note("The panel for a table of 5,000 people", "with", await untilAnswer(tab, () => picker.uploadFile(...paths)));
  expect(await tab.panel()).toContain("Email address");
});

test.each([
  ["A 1920×1080 screenshot", screenshot],
  ["A 12-megapixel picture with no text", photo],
])("%s", async (name, make) => {
  const paths = onDisk({ picture: await make() });
  const times = [];
  for (let round = 0; round < 3; round++) {
    const tab = await withNewBackground(HOSTS.with);
    const picker = (await tab.page.$("input[type=file]"))!;
    times.push(await untilAnswer(tab, () => picker.uploadFile(...paths)));
    expect(session.chat.files.length > 0 || !!(await tab.inOverlay((root) => !!root.querySelector(".picture")))).toBe(
      true,
    );
  }
  note(`${name}, from its choice to its upload or its panel, median`, "with", percentile(times, 0.5));
});

test.each([
  ["51 MB", () => Buffer.alloc(51_000_000, "%PDF-")],
  ["6 million characters", () => Buffer.alloc(6_000_000, "All is well. ")],
  ["210 MB unpacked", () => zip({ "zeros.txt": new Uint8Array(210_000_000) })],
])("a file of %s", async (size, make) => {
  const tab = await session.open(HOSTS.with);
  const paths = onDisk({ large: make() });
  const picker = (await tab.page.$("input[type=file]"))!;
  const answered = () =>
    picker
      .uploadFile(...paths)
      .then(() => expect.poll(() => tab.overlayText(".panel"), { interval: 20 }).toContain("limit"));
  note(`The answer for a file of ${size}`, "with", await timed(answered));
});
