import type * as z from "zod/mini";

/** Somewhere to keep private records. Scopes and ids are readable in storage, so they never hold a value. */
export interface Shelf {
  scopes(): Promise<string[]>;
  /** A record that cannot be opened comes back as its id alone. */
  list(scope: string): Promise<unknown[]>;
  put(scope: string, records: { id: string }[]): Promise<void>;
  remove(scope: string, ids: string[]): Promise<void>;
  /** Deletes every scope, or those that begin so, readable or not. */
  erase(prefix?: string): Promise<void>;
}

/** Credentials go on `session`, which the browser holds in memory alone. */
export interface Shelves {
  lasting: Shelf;
  session: Shelf;
}

/** The records of a scope on both shelves. One that does not parse is passed over and left where it is. */
export async function readShelves<Schema extends z.ZodMiniType>(
  { lasting, session }: Shelves,
  scope: string,
  schema: Schema,
): Promise<z.output<Schema>[]> {
  const records = (await Promise.all([lasting.list(scope), session.list(scope)])).flat();
  return records.flatMap((record) => {
    const parsed = schema.safeParse(record);
    return parsed.success ? [parsed.data] : [];
  });
}

export async function removeFromShelves({ lasting, session }: Shelves, scope: string, ids: string[]): Promise<void> {
  if (ids.length) await Promise.all([lasting.remove(scope, ids), session.remove(scope, ids)]);
}

export async function shelve(
  shelves: Shelves,
  scope: string,
  records: { id: string; secret?: boolean }[],
): Promise<void> {
  const lasting = records.filter((record) => !record.secret);
  const session = records.filter((record) => record.secret);
  if (lasting.length) await shelves.lasting.put(scope, lasting);
  if (session.length) await shelves.session.put(scope, session);
}
