import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import { lazy } from "../../engine/queue";
import { savedByNewer } from "./versions";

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
  /** Messages checked, by local date and site. `latest` are the last few that were counted. */
  days: { key: [day: string, site: string]; value: { day: string; site: string; count: number; latest?: string[] } };
  /** Events for an organisation's collector, and those that it refused. */
  outbox: { key: number; value: unknown };
  rejected: { key: number; value: unknown };
}

export type Database = () => Promise<IDBPDatabase<Schema>>;

export function openDatabase(name = "chaperone"): Database {
  return lazy(() =>
    openDB<Schema>(name, 1, {
      upgrade(db) {
        db.createObjectStore("keys");
        db.createObjectStore("sealed", { keyPath: ["scope", "id"] }).createIndex("scope", "scope");
        db.createObjectStore("audit", { keyPath: "id" }).createIndex("time", "time");
        db.createObjectStore("days", { keyPath: ["day", "site"] });
        for (const name of ["outbox", "rejected"] as const) db.createObjectStore(name, { autoIncrement: true });
      },
    }).catch((error: Error) => {
      throw error.name === "VersionError" ? savedByNewer() : error;
    }),
  );
}
