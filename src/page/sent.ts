import { findMentions } from "../engine/placeholders";
import type { SentRecord } from "../protocol/records";
import type { Drafts } from "./composer/drafts";
import type { Gestures } from "./composer/gestures";
import type { Snapshot } from "./composer/snapshot";
import { conversationKey, type ConversationKey } from "./conversation-key";
import { fingerprint } from "./fingerprint";
import { closest } from "./roots";
import { askReplies, ignoreFailure } from "./service";

/** An address that changes this soon after a click or a key was changed by it. */
const NAVIGATES_MS = 2000;
const GETS_ID_MS = 10 * 60_000;

/** What this browser has sent in the conversation on screen, also before a reload. */
export interface Sent {
  /** Nothing, until the background has answered. */
  now(): SentRecord | undefined;
  onChange(listener: () => void): void;
}

function hash(text: string): string {
  let low = 0x811c9dc5;
  let high = 0;
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high + low, 0x85ebca6b);
  }
  return `${(low >>> 0).toString(36)}.${(high >>> 0).toString(36)}`;
}

/** A hash of each line or table cell that holds a placeholder. It is the same once Markdown has been rendered. */
export function markedLines(text: string): string[] {
  const lines = text.split(/[\n|]/).filter((line) => findMentions(`${line} .`).length > 0);
  return lines.map((line) => hash(fingerprint(line.replace(/^\s*\d+[.)]\s/, ""))));
}

const blank = (): SentRecord => ({ lines: [] });

const joined = (a: SentRecord, b: SentRecord): SentRecord => ({ lines: [...a.lines, ...b.lines] });

export function trackSent(drafts: Drafts, gestures: Gestures, signal: AbortSignal): Sent {
  let place: ConversationKey | undefined;
  let stored: SentRecord | undefined;
  /** What was sent since the page came to this conversation. */
  let fresh = blank();
  let sentAt = 0;
  let wentBackAt = 0;
  const counted = new WeakSet<Snapshot>();
  const listeners: (() => void)[] = [];

  /** A new chat gets its address some time after its first message. Any other change is the person's going elsewhere. */
  function isSameConversation(left: ConversationKey): boolean {
    const act = gestures.act();
    if (Date.now() - sentAt > GETS_ID_MS || wentBackAt > sentAt) return false;
    if (!act || act.time <= sentAt) return true;
    if (closest(act.clicked, "a[href]")) return false;
    return !left.hasId || Date.now() - act.time > NAVIGATES_MS;
  }

  const save = (record: SentRecord): void =>
    ignoreFailure(askReplies("sent.add", { conversation: place!.key, ...record }));

  async function load(from: ConversationKey): Promise<void> {
    const record = await askReplies("sent.get", from.key).catch(blank);
    if (place !== from) return;
    stored = record;
    for (const listener of listeners) listener();
  }

  function follow(): void {
    const here = conversationKey(location);
    if (here.key === place?.key) return;
    const isCarried = place !== undefined && isSameConversation(place);
    if (!isCarried) {
      fresh = blank();
      sentAt = 0;
    }
    place = here;
    stored = isCarried ? blank() : undefined;
    // The background takes these in order, so what is loaded does not hold what is saved.
    void load(here);
    if (isCarried) save(fresh);
  }

  drafts.onRelease((text, message) => {
    if (!message || counted.has(message)) return;
    counted.add(message);
    follow();
    sentAt = Date.now();
    const record = { lines: markedLines(text) };
    if (record.lines.length === 0) return;
    fresh = joined(fresh, record);
    save(record);
  });
  addEventListener("popstate", () => (wentBackAt = Date.now()), { signal });

  return {
    now() {
      follow();
      return stored && joined(stored, fresh);
    },
    onChange: (listener) => void listeners.push(listener),
  };
}
