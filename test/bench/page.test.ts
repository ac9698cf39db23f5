// Figures, not assertions about time: the checks here only make sure that what was timed really happened.
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, expect, test } from "vitest";
import { killBackground } from "../browser/harness/background";
import type { ChatTab } from "../browser/harness/chat-tab";
import { BROWSER, useSession } from "../browser/harness/session";
import { percentile, prose, timed } from "./texts";

const session = useSession({
  firefoxPrefs: { "extensions.background.idle.timeout": 300_000, "privacy.reduceTimerPrecision": false },
});
const SENDS = 20;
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

/** The longest time that the page's thread was kept from a 0 ms timer while `work` ran. */
async function longestStall(tab: ChatTab, work: () => Promise<unknown>) {
  const watch = await tab.page.evaluateHandle(() => {
    const state = { longest: 0, on: true };
    const tick = (last: number) => {
      const now = performance.now();
      state.longest = Math.max(state.longest, now - last);
      if (state.on) setTimeout(tick, 0, now);
    };
    tick(performance.now());
    return state;
  });
  await work();
  return watch.evaluate((state) => Object.assign(state, { on: false }).longest);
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
  note(
    "Longest stall, typing in a 10 kB draft",
    column,
    await longestStall(tab, () => tab.page.keyboard.type(" And so the story goes on.", { delay: 160 })),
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
  note("Longest stall, streaming in a 200-message chat", column, await longestStall(chat, () => chat.replied(101)));
  expect(session.chat.received).toEqual(["go on"]);
});

test("waking, and taking turns", async () => {
  const tab = await session.open(HOSTS.with);
  const marked = (value: string) => async () => {
    await tab.shortcut("a");
    await tab.write(value);
    await expect.poll(tab.marks, { interval: 20 }).toEqual([`redact: ${value}`]);
  };
  await killBackground(session);
  note("A stopped background to the first underline", "with", await timed(marked("ana@example.org")));

  const large = session.ask("text.try", { input: { text: prose(100_000), origin: "pasted" }, site: "" });
  const total = timed(() => large);
  await sleep(300);
  note("An underline during another 100 kB check", "with", await timed(marked("bo@example.org")));
  note("That 100 kB check", "with", await total);
});
