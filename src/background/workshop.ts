import { browser } from "wxt/browser";
import { workshopOf } from "../workshop/jobs";
import { startOffscreen } from "../workshop/offscreen";
import { spawn } from "../workshop/spawn";
import { createQueue } from "./queue";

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
    const justification = "Reads attached files, and runs code from replies, in a worker that can be ended.";
    if (open.length === 0)
      await browser.offscreen.createDocument({ url: "/offscreen.html", reasons: ["WORKERS"], justification });
    leases++;
    return release;
  });

export const workshop = workshopOf("Worker" in globalThis ? spawn : startOffscreen(lease));
