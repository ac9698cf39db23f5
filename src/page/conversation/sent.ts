import { findMentions } from "../../engine/placeholders";
import type { SentRecord } from "../../protocol/records";
import type { Drafts } from "../composer/drafts";
import type { Gestures } from "../composer/gestures";
import type { Snapshot } from "../composer/snapshot";
import { conversationKey, type ConversationKey } from "./key";
import { bareLetters } from "./bare-letters";
import { closest } from "../dom/roots";
import { askReplies, ignoreFailure } from "../connection/service";

/** An address that changes this soon after a click or a key was changed by it. */
const NAVIGATES_MS = 2000;
const GETS_ID_MS = 10 * 60_000;

/** What this browser has sent in the conversation on screen, also before a reload. */
export interface Sent {
  /** Names that conversation to the background, which by then knows all that it must of it. */
  conversation(): string;
  /** The hashes of its lines. Nothing, until the background has answered. */
  lines(): string[] | undefined;
  /** The placeholders that Chaperone has put in, oldest first. */
  placeholders(): string[];
  /** Hears of placeholders that Chaperone has put in a draft, a paste or a file. No other is ever restored. */
  notePlaceholders(placeholders: string[]): void;
  /** The same for a system prompt, which goes with the messages of any conversation. */
  noteStanding(placeholders: string[]): void;
  /** `isElsewhere`: the page now shows another conversation. */
  onChange(listener: (isElsewhere: boolean) => void): void;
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
  return lines.map((line) => hash(bareLetters(line.replace(/^\s*\d+[.)]\s/, ""))));
}

const blank = (): SentRecord => ({ lines: [], placeholders: [] });

export function trackSent(drafts: Drafts, gestures: Gestures, signal: AbortSignal): Sent {
  let place: ConversationKey | undefined;
  let lines: string[] | undefined;
  let issued: string[] = [];
  /** What was sent since the page came to this conversation. */
  let fresh = blank();
  /** Put in since the last send. The draft may yet be taken to another conversation. */
  let waiting: string[] = [];
  let sentAt = 0;
  let wentBackAt = 0;
  let address = "";
  let entries = 0;
  let latest: Promise<SentRecord> | undefined;
  const counted = new WeakSet<Snapshot>();
  const listeners: ((isElsewhere: boolean) => void)[] = [];

  /** A new chat gets its address some time after its first message. Any other change is the person's going elsewhere. */
  function isSameConversation(left: ConversationKey, here: ConversationKey): boolean {
    const act = gestures.act();
    if (here.isShared || Date.now() - sentAt > GETS_ID_MS || wentBackAt > sentAt) return false;
    // A site that renames a chat replaces its entry in the history.
    if (left.hasId && !left.isStart && history.length !== entries) return false;
    if (!act || act.time <= sentAt) return true;
    return !closest(act.clicked, "a[href]") && (!left.hasId || Date.now() - act.time > NAVIGATES_MS);
  }

  async function take(answer: Promise<SentRecord>): Promise<void> {
    latest = answer;
    const record = await answer.catch(() => undefined);
    if (latest !== answer) return;
    lines = record?.lines ?? lines ?? [];
    issued = record?.placeholders ?? issued;
    for (const listener of listeners) listener(false);
  }

  const add = (record: SentRecord, from?: string): void =>
    void take(askReplies("sent.add", { conversation: place!.key, from, ...record }));

  function follow(): ConversationKey {
    if (place && address === location.href) return place;
    const left = place;
    address = location.href;
    place = conversationKey(location);
    const isSame = left && isSameConversation(left, place);
    entries = history.length;
    if (place.key === left?.key) return place;
    if (isSame) {
      add(fresh, left.hasId ? undefined : left.key);
      return place;
    }
    fresh = blank();
    sentAt = 0;
    lines = undefined;
    issued = [];
    if (left) for (const listener of listeners) listener(true);
    void take(askReplies("sent.get", place.key));
    return place;
  }

  drafts.onRelease((text, message) => {
    if (!message || counted.has(message)) return;
    counted.add(message);
    follow();
    sentAt = Date.now();
    const record = { lines: markedLines(text), placeholders: waiting };
    waiting = [];
    lines &&= [...lines, ...record.lines];
    fresh = { lines: [...fresh.lines, ...record.lines], placeholders: [...fresh.placeholders, ...record.placeholders] };
    // An empty record only takes over a system prompt's placeholders, which the site's request need not wait for.
    if (record.lines.length + record.placeholders.length > 0) add(record);
    else setTimeout(() => add(record));
  });
  addEventListener("popstate", () => (wentBackAt = Date.now()), { signal });

  return {
    conversation: () => follow().key,
    lines() {
      follow();
      return lines;
    },
    placeholders: () => issued,
    notePlaceholders(placeholders) {
      if (placeholders.length === 0) return;
      follow();
      waiting = [...waiting, ...placeholders];
      // The site may keep the draft through a reload.
      add({ lines: [], placeholders });
    },
    noteStanding: (placeholders) => ignoreFailure(askReplies("sent.standing", placeholders)),
    onChange: (listener) => void listeners.push(listener),
  };
}
