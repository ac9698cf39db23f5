import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { heldByScripts } from "../browser/harness/background";
import { inFirefox } from "../browser/harness/firefox";
import { BROWSER, useSession } from "../browser/harness/session";

const session = useSession({ firefoxPrefs: { "extensions.background.idle.timeout": 300_000 } });
const MESSAGES = 100;
const ROUNDS = Number(process.env.CHAPERONE_MESSAGES ?? 1000) / MESSAGES;

async function extensionProcess() {
  if (BROWSER === "firefox") {
    const find = `(await ChromeUtils.requestProcInfo()).children.find(({ type }) => type === "extension").pid`;
    return inFirefox<number>(session, `return ${find}`);
  }
  const group = String(session.browser.process()!.pid);
  return parseInt(execFileSync("pgrep", ["-g", group, "-f", "--", "--extension-process"], { encoding: "utf8" }));
}

/** What "Minimize memory usage" on about:memory does. Nothing says when the other processes are done. */
async function collectInFirefox() {
  await inFirefox(session, 'Services.obs.notifyObservers(null, "child-mmu-request")');
  await sleep(3000);
}

/** What the process holds for itself, without the browser's own shared code. */
const megabytesOf = (pid: number) =>
  Math.round((Number(/RssAnon:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))![1]) * 1024) / 1e6);

test.runIf(process.platform === "linux")("the background's memory", { timeout: 1_800_000 }, async () => {
  const pid = await extensionProcess();
  await session.desk!.close();
  const rows: Record<number, Record<string, number>> = {};
  for (let round = 0; round < ROUNDS; round++) {
    const tab = await session.open("chatgpt.com?layout=practice");
    for (let index = 0; index < MESSAGES; index++) {
      const number = round * MESSAGES + index;
      session.chat.scripted.push([`Done with ${number}.`]);
      await tab.write(index % 4 ? `What is ${number} times seven?` : `Please write to a${number}@example.org today.`);
      await tab.enter();
      await expect.poll(() => session.chat.received, { interval: 10 }).toHaveLength(index + 1);
      await tab.replied(index + 1);
    }
    const row: Record<string, number> = { process: megabytesOf(pid) };
    await session.tidy();
    // Garbage that waits for its collection is no leak.
    if (round % 3 === 0) {
      if (BROWSER === "chrome") row["held by scripts"] = Math.round((await heldByScripts(session)) / 1e5) / 10;
      else await collectInFirefox();
      row["process, once collected"] = megabytesOf(pid);
    }
    rows[(round + 1) * MESSAGES] = row;
  }
  console.log(`${BROWSER}: MB after so many messages`);
  console.table(rows);
});
