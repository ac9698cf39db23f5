import { lazy } from "../../engine/queue";
import type { Database, SealedRecord } from "./database";
import type { RecordStore } from "./record-store";
import { isNewer, savedByNewer } from "./versions";

const utf8 = new TextEncoder();

/** Records in IndexedDB under AES-GCM, with a key that scripts can use but not export. */
export function sealedStore(database: Database): RecordStore {
  const key = lazy(async () => {
    const db = await database();
    const stored = await db.get("keys", "vault");
    if (stored) return stored;
    const made = await crypto.subtle.generateKey({ name: "AES-GCM", length: 256 }, false, ["encrypt", "decrypt"]);
    await db.add("keys", made, "vault");
    return made;
  });

  // Binding the address in means that a record moved to another site's scope does not open.
  const cipher = ({ scope, id, iv }: Pick<SealedRecord, "scope" | "id" | "iv">): AesGcmParams => ({
    name: "AES-GCM",
    iv,
    additionalData: utf8.encode(JSON.stringify([scope, id])),
  });

  async function seal(scope: string, record: { id: string }): Promise<SealedRecord> {
    const head = { scope, id: record.id, iv: crypto.getRandomValues(new Uint8Array(12)) };
    const data = await crypto.subtle.encrypt(cipher(head), await key(), utf8.encode(JSON.stringify(record)));
    return { version: 1, ...head, data };
  }

  async function unseal(record: SealedRecord): Promise<unknown> {
    return JSON.parse(new TextDecoder().decode(await crypto.subtle.decrypt(cipher(record), await key(), record.data)));
  }

  return {
    scopes: async () => [...new Set((await (await database()).getAllKeys("sealed")).map(([scope]) => scope))],
    async list(scope) {
      const records = await (await database()).getAllFromIndex("sealed", "scope", scope);
      if (records.length) await key();
      const open = async (record: SealedRecord): Promise<unknown> =>
        (!isNewer(record) && (await unseal(record).catch(() => undefined))) || { id: record.id };
      return Promise.all(records.map(open));
    },
    async put(scope, records) {
      const sealed = await Promise.all(records.map((record) => seal(scope, record)));
      const { store, done } = (await database()).transaction("sealed", "readwrite");
      const replaced = await Promise.all(records.map(({ id }) => store.get([scope, id])));
      if (replaced.some(isNewer)) throw savedByNewer();
      await Promise.all([...sealed.map((record) => store.put(record)), done]);
    },
    erase: async (prefix = "") => (await database()).delete("sealed", IDBKeyRange.bound([prefix], [`${prefix}\uffff`])),
    async remove(scope, ids) {
      const { store, done } = (await database()).transaction("sealed", "readwrite");
      await Promise.all([...ids.map((id) => store.delete([scope, id])), done]);
    },
  };
}
