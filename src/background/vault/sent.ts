import * as z from "zod/mini";
import { sentSchema, type SentRecord } from "../../protocol/records";
import { digest } from "../storage/digest";
import { createQueue } from "../../engine/queue";
import type { RecordStore } from "../storage/record-store";

const PREFIX = "sent:";
const MOST_LINES = 5000;
/** Stands for every conversation to come, as a system prompt does. No address gives this name. */
export const EVERY_CONVERSATION = "* *";

const storedSchema = z.extend(sentSchema, { id: z.literal("sent") });

/** What this browser has sent in each conversation. It holds no value, and no text. */
export interface SentStore {
  get(site: string, conversation: string): Promise<SentRecord>;
  /** Adds to a conversation, which also takes over the placeholders of the new chat that it came `from`. */
  add(site: string, conversation: string, record: SentRecord, from?: string): Promise<SentRecord>;
  /** Forgets the conversations in which no placeholder `isKept` by the vault any more. */
  sweep(isKept: (site: string, placeholder: string) => boolean): Promise<void>;
}

export function createSentStore(store: RecordStore): SentStore {
  const queue = createQueue();
  // An address can hold the words of the first message, and scopes are readable in storage.
  const scopeOf = async (site: string, conversation: string): Promise<string> =>
    `${PREFIX}${site}:${await digest(conversation)}`;

  async function read(scope: string): Promise<SentRecord> {
    const { lines = [], placeholders = [] } = storedSchema.safeParse((await store.list(scope))[0]).data ?? {};
    return { lines, placeholders };
  }

  async function add(site: string, conversation: string, added: SentRecord, from?: string): Promise<SentRecord> {
    const scope = await scopeOf(site, conversation);
    const old = await read(scope);
    const left = from === undefined ? [] : [await scopeOf(site, from)];
    const others = await Promise.all([await scopeOf(site, EVERY_CONVERSATION), ...left].map(read));
    const record = {
      lines: [...old.lines, ...added.lines].slice(-MOST_LINES),
      placeholders: [...new Set([old, added, ...others].flatMap(({ placeholders }) => placeholders))],
    };
    if (added.lines.length > 0 || record.placeholders.length > old.placeholders.length)
      await store.put(scope, [{ id: "sent", ...record }]);
    for (const each of left) await store.remove(each, ["sent"]);
    return record;
  }

  return {
    get: (site, conversation) => queue(async () => read(await scopeOf(site, conversation))),
    add: (site, conversation, added, from) => queue(() => add(site, conversation, added, from)),
    sweep: (isKept) =>
      queue(async () => {
        for (const scope of (await store.scopes()).filter((each) => each.startsWith(PREFIX))) {
          const site = scope.slice(PREFIX.length, scope.lastIndexOf(":"));
          const { placeholders } = await read(scope);
          if (!placeholders.some((placeholder) => isKept(site, placeholder))) await store.remove(scope, ["sent"]);
        }
      }),
  };
}
