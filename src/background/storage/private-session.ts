import { createQueue } from "../../engine/queue";
import type { StorageArea } from "./area";

const KEY = "private-windows";

/**
 * Session storage lasts as long as the browser, and a private session only as long as its windows. Chrome stops the
 * private background with the last of them, so a session that has ended is noticed when the next begins. The result is
 * to be called before anything private is read, and when a window opens or closes.
 */
export function createPrivateSession(
  memory: StorageArea,
  openWindows: () => Promise<number[]>,
  erase: () => Promise<unknown>,
): () => Promise<void> {
  const queue = createQueue();
  return () =>
    queue(async () => {
      const known = ((await memory.get(KEY))[KEY] as number[] | undefined) ?? [];
      const open = await openWindows();
      if (String(known) === String(open)) return;
      if (known.length > 0 && !known.some((id) => open.includes(id))) await erase();
      await memory.set({ [KEY]: open });
    });
}
