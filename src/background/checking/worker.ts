import { browser } from "wxt/browser";
import { runnerOf } from "../../worker/jobs";
import { startOffscreen } from "../../worker/offscreen";
import { spawn } from "../../worker/spawn";
import { createQueue } from "../../engine/queue";

/** Shorter than the service worker stays up when idle. */
const LINGER_MS = 20_000;

const queue = createQueue();
let leases = 0;
let closing: ReturnType<typeof setTimeout> | undefined;

function release(): void {
  leases--;
  clearTimeout(closing);
  closing = setTimeout(() => void queue(async () => leases || browser.offscreen.closeDocument()), LINGER_MS);
}

const lease = (): Promise<() => void> =>
  queue(async () => {
    const open = await browser.runtime.getContexts({ contextTypes: ["OFFSCREEN_DOCUMENT"] });
    const justification =
      "Reads attached files and long texts, and runs code from replies, in a worker that can be ended.";
    if (open.length === 0)
      await browser.offscreen.createDocument({ url: "/offscreen.html", reasons: ["WORKERS"], justification });
    leases++;
    return release;
  });

export const inWorker = runnerOf("Worker" in globalThis ? spawn : startOffscreen(lease));
