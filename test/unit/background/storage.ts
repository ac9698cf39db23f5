import "fake-indexeddb/auto";
import type { StorageArea } from "../../../src/background/storage/area";
import { openDatabase } from "../../../src/background/storage/database";
import { sealedStore } from "../../../src/background/storage/sealed-store";
import { sessionStore } from "../../../src/background/storage/session-store";

export function memoryArea(items: Record<string, unknown> = {}): StorageArea {
  return {
    get: async () => structuredClone(items),
    set: async (changed) => void Object.assign(items, structuredClone(changed)),
    remove: async (keys) => keys.forEach((key) => delete items[key]),
  };
}

/** One browser profile. `stores()` is a worker's start, and `quit()` the browser's exit. */
export function profile() {
  const database = openDatabase(crypto.randomUUID());
  let session = memoryArea();
  return {
    database,
    stores: () => ({ lasting: sealedStore(database), session: sessionStore(session, "secrets") }),
    quit: () => void (session = memoryArea()),
  };
}
