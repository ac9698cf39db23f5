import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import { lazy } from "../queue";

export interface SealedRecord {
  version: 1;
  scope: string;
  id: string;
  iv: Uint8Array<ArrayBuffer>;
  data: ArrayBuffer;
}

interface Schema extends DBSchema {
  keys: { key: string; value: CryptoKey };
  sealed: { key: [scope: string, id: string]; value: SealedRecord; indexes: { scope: string } };
  audit: { key: string; value: unknown; indexes: { time: number } };
  /** Messages checked, by local date. */
  days: { key: string; value: number };
}

export type Database = () => Promise<IDBPDatabase<Schema>>;

export function openDatabase(name = "chaperone"): Database {
  return lazy(() =>
    openDB<Schema>(name, 1, {
      upgrade(db) {
        db.createObjectStore("keys");
        db.createObjectStore("sealed", { keyPath: ["scope", "id"] }).createIndex("scope", "scope");
        db.createObjectStore("audit", { keyPath: "id" }).createIndex("time", "time");
        db.createObjectStore("days");
      },
    }),
  );
}
