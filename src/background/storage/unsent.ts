import * as z from "zod/mini";
import type { Tab } from "../messages/sender";

const SCOPE = "unsent";
const KEEP_MS = 30 * 60_000;
/** Session storage holds 10 MB in all. */
const LONGEST = 500_000;

const recordSchema = z.object({ id: z.string(), text: z.string(), expires: z.number() });

type Place = Pick<Tab, "memory" | "site" | "tabId">;

const idOf = ({ site, tabId }: Place): string => `${tabId}:${site}`;

/** Keeps, in memory, a message whose page went away while it was held. */
export async function keepUnsent(place: Place, text: string, now = Date.now()): Promise<void> {
  const record: z.output<typeof recordSchema> = { id: idOf(place), text, expires: now + KEEP_MS };
  if (text.length <= LONGEST) await place.memory.put(SCOPE, [record]);
}

/** Gives it once, to the same site in the same tab. */
export async function takeUnsent(place: Place, now = Date.now()): Promise<string | null> {
  const all = (await place.memory.list(SCOPE)).flatMap((record) => recordSchema.safeParse(record).data ?? []);
  const spent = all.filter(({ id, expires }) => id === idOf(place) || expires <= now);
  const ids = spent.map(({ id }) => id);
  if (ids.length) await place.memory.remove(SCOPE, ids);
  return spent.find(({ expires }) => expires > now)?.text ?? null;
}
