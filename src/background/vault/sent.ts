import * as z from "zod/mini";
import { sentSchema, type SentRecord } from "../../protocol/records";
import { digest } from "../digest";
import { createQueue } from "../queue";
import type { Shelf } from "../storage/shelf";

const PREFIX = "sent:";
const MOST_LINES = 5000;

const storedSchema = z.extend(sentSchema, { id: z.literal("sent") });

/** What this browser has sent in each conversation. It holds no value, and no text. */
export interface SentStore {
  get(site: string, conversation: string): Promise<SentRecord>;
  add(site: string, conversation: string, record: SentRecord): Promise<void>;
  /** Forgets the conversations of every site but these, where the vault still has something to show. */
  sweep(sites: Set<string>): Promise<void>;
}

export function createSentStore(shelf: Shelf): SentStore {
  const queue = createQueue();
  // An address can hold the words of the first message, and scopes are readable in storage.
  const scopeOf = async (site: string, conversation: string): Promise<string> =>
    `${PREFIX}${site}:${await digest(conversation)}`;

  async function read(scope: string): Promise<SentRecord> {
    const { lines = [] } = storedSchema.safeParse((await shelf.list(scope))[0]).data ?? {};
    return { lines };
  }

  return {
    get: (site, conversation) => queue(async () => read(await scopeOf(site, conversation))),
    add: (site, conversation, added) =>
      queue(async () => {
        const scope = await scopeOf(site, conversation);
        const { lines } = await read(scope);
        const record = { id: "sent", lines: [...lines, ...added.lines].slice(-MOST_LINES) };
        await shelf.put(scope, [record]);
      }),
    sweep: (sites) =>
      queue(async () => {
        for (const scope of await shelf.scopes()) {
          const site = scope.slice(PREFIX.length, scope.lastIndexOf(":"));
          if (scope.startsWith(PREFIX) && !sites.has(site)) await shelf.remove(scope, ["sent"]);
        }
      }),
  };
}
