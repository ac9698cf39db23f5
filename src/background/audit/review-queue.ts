import * as z from "zod/mini";
import { t } from "../../i18n";
import { TO_PAGE } from "../../protocol/messages";
import { previewsSchema } from "../../protocol/records";
import { connect } from "../../protocol/transport";
import type { Waiting } from "../../protocol/ui-messages";
import { refreshTabs } from "../messages/broadcast";
import type { AuditLog } from "./log";
import { createQueue } from "../../engine/queue";
import type { RecordStore } from "../storage/record-store";

const WAIT_MS = 30 * 60_000;
const SCOPE = "queue";
/** Session storage holds 10 MB in all. */
const LONGEST = 200_000;

const blockedSchema = z.object({
  id: z.string(),
  site: z.string(),
  tabId: z.int(),
  frameId: z.int(),
  text: z.string(),
  /** Those that blocked it. An approval lifts no other. */
  rules: z.array(z.string()),
  previews: previewsSchema,
  expires: z.number(),
  approved: z.optional(z.object({ asItIs: z.boolean() })),
});
type Blocked = z.output<typeof blockedSchema>;

/** Blocked messages that wait for a decision, or are approved and wait to be sent. Their text is in memory only. */
export interface ReviewQueue {
  add(message: Omit<Blocked, "expires">): Promise<void>;
  withdraw(id: string): Promise<void>;
  list(): Promise<Waiting[]>;
  decide(id: string, approve: boolean, reason: string, asItIs?: boolean): Promise<void>;
  approvalOf(site: string, text: string): Promise<(Blocked & { asItIs: boolean }) | undefined>;
}

type Announce = (message: Blocked) => Promise<unknown>;

async function announceInTab({ tabId, frameId, site }: Blocked): Promise<void> {
  await refreshTabs();
  // The approval holds without its tab too.
  void connect(TO_PAGE, tabId, frameId)("page.approved", site).catch(() => undefined);
}

/** An editor that is filled again may swap a space and a non-breaking one. */
const isSameText = (a: string, b: string): boolean =>
  a.replaceAll("\u00a0", " ").trim() === b.replaceAll("\u00a0", " ").trim();

export function createReviewQueue(
  store: RecordStore,
  log: AuditLog,
  announce: Announce = announceInTab,
  now: () => number = Date.now,
): ReviewQueue {
  const queue = createQueue();

  async function current(): Promise<Blocked[]> {
    const all = (await store.list(SCOPE)).flatMap((record) => blockedSchema.safeParse(record).data ?? []);
    const expired = all.filter(({ expires }) => expires <= now());
    for (const { id, approved } of expired) {
      if (!approved) await log.review(id, { decision: "expired" });
      await store.remove(SCOPE, [id]);
    }
    return all.filter(({ expires }) => expires > now());
  }

  const waiting = async (): Promise<Blocked[]> => (await current()).filter(({ approved }) => !approved);

  async function decide(id: string, approve: boolean, reason: string, asItIs: boolean): Promise<Blocked> {
    const message = (await waiting()).find((each) => each.id === id);
    const entry = await log.get(id);
    if (!message || !entry) throw new Error(t("That message is no longer waiting for approval."));
    if (approve && !reason.trim()) throw new Error(t("Give a reason to approve it."));
    if (approve && entry.findings.some(({ locked, action }) => locked && action === "block")) {
      throw new Error(t("Your organisation has locked this block."));
    }
    const approved: Blocked = { ...message, approved: { asItIs }, expires: now() + WAIT_MS };
    await (approve ? store.put(SCOPE, [approved]) : store.remove(SCOPE, [id]));
    await log.review(id, {
      decision: approve ? "approved" : "rejected",
      reason: reason.trim().slice(0, 500) || undefined,
    });
    return message;
  }

  return {
    add: (message) =>
      queue(async () => {
        // Pressing Send again asks the same question.
        const same = (await current()).filter(({ tabId, text }) => tabId === message.tabId && text === message.text);
        await store.remove(
          SCOPE,
          same.map(({ id }) => id),
        );
        const record: Blocked = { ...message, expires: now() + WAIT_MS };
        if (message.text.length <= LONGEST) await store.put(SCOPE, [record]);
      }),
    withdraw: (id) => queue(() => store.remove(SCOPE, [id])),
    list: () =>
      queue(async () => {
        const all = await Promise.all(
          (await waiting()).map(async ({ id, expires, previews }) => ({ entry: await log.get(id), expires, previews })),
        );
        return all
          .flatMap(({ entry, ...rest }) => (entry ? [{ entry, ...rest }] : []))
          .sort((a, b) => a.expires - b.expires);
      }),
    async decide(id, approve, reason, asItIs = false) {
      const message = await queue(() => decide(id, approve, reason, asItIs));
      if (approve) await announce(message);
    },
    approvalOf: (site, text) =>
      queue(async () => {
        const found = (await current()).find(
          (each) => each.approved && each.site === site && isSameText(each.text, text),
        );
        return found && { ...found, ...found.approved! };
      }),
  };
}
