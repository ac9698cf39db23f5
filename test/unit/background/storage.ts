import "fake-indexeddb/auto";
import type { StorageArea } from "../../../src/background/storage/area";
import { openDatabase } from "../../../src/background/storage/database";
import { sealedShelf } from "../../../src/background/storage/sealed-shelf";
import { sessionShelf } from "../../../src/background/storage/session-shelf";

export function memoryArea(items: Record<string, unknown> = {}): StorageArea {
  return {
    get: async () => structuredClone(items),
    set: async (changed) => void Object.assign(items, structuredClone(changed)),
    remove: async (keys) => keys.forEach((key) => delete items[key]),
  };
}

/** One browser profile. `shelves()` is a worker's start, and `quit()` the browser's exit. */
export function profile() {
  const database = openDatabase(crypto.randomUUID());
  let session = memoryArea();
  return {
    database,
    shelves: () => ({ lasting: sealedShelf(database), session: sessionShelf(session, "secrets") }),
    quit: () => void (session = memoryArea()),
  };
}
