import * as z from "zod/mini";
import { t } from "../../i18n";
import { TO_PAGE } from "../../protocol/messages";
import type { AuditEntry } from "../../protocol/stored";
import { connect } from "../../protocol/transport";
import type { AuditLog } from "./log";
import { createQueue } from "../storage/queue";
import type { RecordStore } from "../storage/record-store";

const WAIT_MS = 30 * 60_000;
const SCOPE = "queue";
/** Session storage holds 10 MB in all. */
const LONGEST = 200_000;

const waitingSchema = z.object({
  id: z.string(),
  site: z.string(),
  tabId: z.int(),
  frameId: z.int(),
  text: z.string(),
  expires: z.number(),
});
type Waiting = z.output<typeof waitingSchema>;

/** Blocked messages that wait for a decision. Their text is in memory only. */
export interface ReviewQueue {
  add(message: Omit<Waiting, "expires">): Promise<void>;
  withdraw(id: string): Promise<void>;
  list(): Promise<{ entry: AuditEntry; expires: number }[]>;
  decide(id: string, approve: boolean, reason: string): Promise<void>;
}

type Release = (message: Waiting) => Promise<unknown>;

const releaseInTab: Release = ({ tabId, frameId, site, text, expires }) =>
  connect(TO_PAGE, tabId, frameId)("page.release", { site, text, expires });

export function createReviewQueue(
  store: RecordStore,
  log: AuditLog,
  release = releaseInTab,
  now: () => number = Date.now,
): ReviewQueue {
  const queue = createQueue();

  async function waiting(): Promise<Waiting[]> {
    const all = (await store.list(SCOPE)).flatMap((record) => waitingSchema.safeParse(record).data ?? []);
    const expired = all.filter(({ expires }) => expires <= now()).map(({ id }) => id);
    for (const id of expired) await log.review(id, { decision: "expired" });
    if (expired.length) await store.remove(SCOPE, expired);
    return all.filter(({ expires }) => expires > now());
  }

  return {
    add: (message) =>
      queue(async () => {
        // Pressing Send again asks the same question.
        const same = (await waiting()).filter(({ tabId, text }) => tabId === message.tabId && text === message.text);
        await store.remove(
          SCOPE,
          same.map(({ id }) => id),
        );
        const record: Waiting = { ...message, expires: now() + WAIT_MS };
        if (message.text.length <= LONGEST) await store.put(SCOPE, [record]);
      }),
    withdraw: (id) => queue(() => store.remove(SCOPE, [id])),
    list: () =>
      queue(async () => {
        const all = await Promise.all(
          (await waiting()).map(async ({ id, expires }) => ({ entry: await log.get(id), expires })),
        );
        return all
          .flatMap(({ entry, expires }) => (entry ? [{ entry, expires }] : []))
          .sort((a, b) => a.expires - b.expires);
      }),
    decide: (id, approve, reason) =>
      queue(async () => {
        const message = (await waiting()).find((each) => each.id === id);
        const entry = await log.get(id);
        if (!message || !entry) throw new Error(t("That message is no longer waiting for approval."));
        if (approve && !reason.trim()) throw new Error(t("Give a reason to approve it."));
        if (approve && entry.findings.some(({ locked, action }) => locked && action === "block")) {
          throw new Error(t("Your organisation has locked this block."));
        }
        if (approve) {
          await release(message).catch((cause: unknown) => {
            throw new Error(t("Its tab is closed, or has left the chat."), { cause });
          });
        }
        await store.remove(SCOPE, [id]);
        await log.review(id, {
          decision: approve ? "approved" : "rejected",
          reason: reason.trim().slice(0, 500) || undefined,
        });
      }),
  };
}
