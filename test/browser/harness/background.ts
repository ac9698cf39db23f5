import { cp, mkdtemp, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "puppeteer-core";
import { expect } from "vitest";
import { buildOf } from "../../../scripts/browsers";
import { inFirefox } from "./firefox";
import { BROWSER, type Session } from "./session";

interface Extension {
  chrome: { runtime: { getContexts(filter: object): Promise<unknown[]> } };
}

const worker = async (session: Session) =>
  (await (await session.browser.waitForTarget((target) => target.type() === "service_worker")).worker())!;

/** Collects the background's garbage in Chromium, and gives the bytes that its scripts still hold. */
export async function heldByScripts(session: Session) {
  const { client } = await worker(session);
  await client.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await client.send("Runtime.getHeapUsage");
  return usedSize + backingStorageSize;
}

/** Long enough for a few keys and a click on a busy machine. */
export const STALL_MS = 5000;

/** Keeps the background busy for a while, so that checks are slow. Call the result to begin. */
export async function prepareStall(session: Session) {
  // In Firefox, an extension's pages share the background's thread.
  const host = BROWSER === "chrome" ? await worker(session) : await session.extensionPage("options");
  return async (ms: number) => {
    const spin = (busy: number) => {
      for (const end = Date.now() + busy; Date.now() < end;);
    };
    void (host as Page).evaluate(spin, ms).catch(() => undefined);
    await sleep(150);
  };
}

/** Firefox stops an idle background by itself. Sessions that wait for that need this short timeout. */
export const QUICK_IDLE = { "extensions.background.idle.timeout": 4000 };

/** Stops the background, as browsers do when it is idle, and waits until it is gone. */
export async function stopBackground(session: Session) {
  const page = await session.extensionPage("options");
  await page.waitForSelector(".card");
  if (BROWSER === "chrome") await (await worker(session)).close();
  const running = () =>
    page.evaluate(async () => {
      const { chrome } = globalThis as unknown as Extension;
      return (await chrome.runtime.getContexts({ contextTypes: ["BACKGROUND"] })).length;
    });
  await expect.poll(running).toBe(0);
  return page;
}

/** Ends the background at once, whatever it is doing. */
export async function killBackground(session: Session) {
  if (BROWSER === "firefox") {
    return inFirefox(session, "await extension.terminateBackground({ disableResetIdleForTest: true })");
  }
  // A worker that restarted at once keeps its target. Puppeteer ends it, then fails to detach from it a second time.
  await (await worker(session)).close().catch((error: Error) => {
    if (!error.message.includes("Target.detachFromTarget")) throw error;
  });
}

export async function copyOfBuild() {
  const copy = await realpath(await mkdtemp(join(tmpdir(), "chaperone-build-")));
  await cp(buildOf(BROWSER), copy, { recursive: true });
  return copy;
}

/** A copy of the build with one file overwritten or, with no `content`, deleted. */
export const damagedBuild = (file: string, content?: string) => async () => {
  const copy = await copyOfBuild();
  await (content === undefined ? rm(join(copy, file)) : writeFile(join(copy, file), content));
  return copy;
};
