import { browser } from "wxt/browser";

const BEAT_MS = 1000;

/** Keeps the background running through long work. Browsers count an API call as activity, and computing as idling. */
export function stayAwake<T>(work: Promise<T>): Promise<T> {
  const beat = setInterval(() => void browser.runtime.getPlatformInfo(), BEAT_MS);
  return work.finally(() => clearInterval(beat));
}
