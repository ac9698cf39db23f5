import type { StorageArea } from "./area";
import type { RecordStore } from "./record-store";

/** Records that outlive a stopped worker, but not the browser. */
export function sessionStore(area: StorageArea, name: string): RecordStore {
  const keyOf = (scope: string, id: string): string => `${name} ${scope} ${id}`;
  return {
    async scopes() {
      const keys = Object.keys(await area.get(null)).map((key) => key.split(" "));
      return [...new Set(keys.flatMap(([store, scope]) => (store === name && scope ? [scope] : [])))];
    },
    async list(scope) {
      const all = Object.entries(await area.get(null));
      return all.filter(([key]) => key.startsWith(keyOf(scope, ""))).map(([, record]) => record);
    },
    erase: async (prefix = "") =>
      area.remove(Object.keys(await area.get(null)).filter((key) => key.startsWith(`${name} ${prefix}`))),
    put: (scope, records) => area.set(Object.fromEntries(records.map((record) => [keyOf(scope, record.id), record]))),
    remove: (scope, ids) => area.remove(ids.map((id) => keyOf(scope, id))),
  };
}
