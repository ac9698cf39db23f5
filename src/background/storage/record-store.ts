import type * as z from "zod/mini";

/** Somewhere to keep private records. Scopes and ids are readable in storage, so they never hold a value. */
export interface RecordStore {
  scopes(): Promise<string[]>;
  /** A record that cannot be opened comes back as its id alone. */
  list(scope: string): Promise<unknown[]>;
  put(scope: string, records: { id: string }[]): Promise<void>;
  remove(scope: string, ids: string[]): Promise<void>;
  /** Deletes every scope, or those that begin so, readable or not. */
  erase(prefix?: string): Promise<void>;
}

/** Credentials go on `session`, which the browser holds in memory alone. */
export interface RecordStores {
  lasting: RecordStore;
  session: RecordStore;
}

/** The records of a scope on both stores. One that does not parse is passed over and left where it is. */
export async function readRecords<Schema extends z.ZodMiniType>(
  { lasting, session }: RecordStores,
  scope: string,
  schema: Schema,
): Promise<z.output<Schema>[]> {
  const records = (await Promise.all([lasting.list(scope), session.list(scope)])).flat();
  return records.flatMap((record) => {
    const parsed = schema.safeParse(record);
    return parsed.success ? [parsed.data] : [];
  });
}

export async function removeRecords({ lasting, session }: RecordStores, scope: string, ids: string[]): Promise<void> {
  if (ids.length) await Promise.all([lasting.remove(scope, ids), session.remove(scope, ids)]);
}

export async function putRecords(
  stores: RecordStores,
  scope: string,
  records: { id: string; secret?: boolean }[],
): Promise<void> {
  const lasting = records.filter((record) => !record.secret);
  const session = records.filter((record) => record.secret);
  if (lasting.length) await stores.lasting.put(scope, lasting);
  if (session.length) await stores.session.put(scope, session);
}
