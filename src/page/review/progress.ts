import type { Overlay } from "../overlay/overlay";
import { sleep } from "../dom/timing";

/** Work that ends sooner than this shows nothing. */
const QUICK_MS = 300;

/** Waits for `work`, with a notice and Cancel once it is slow. Nothing comes back if the person cancels. */
export async function withProgress<T extends object>(
  work: Promise<T>,
  overlay: Overlay,
  near: HTMLElement,
  message: string,
  onSlow?: (notice: { update(message: string, share: number): void }) => void,
): Promise<T | undefined> {
  const quick = await Promise.race([work, sleep(QUICK_MS)]);
  if (quick) return quick;
  const notice = overlay.showProgress(near, message);
  onSlow?.(notice);
  return Promise.race([work, notice.cancelled]).finally(notice.close);
}
