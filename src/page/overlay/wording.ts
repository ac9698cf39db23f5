import type { Origin } from "../../engine/types";
import type { Item } from "../items";

const NAMED = 3;

/** "Email address, Card number and 2 more" */
export function listOf(titles: readonly string[]): string {
  const distinct = [...new Set(titles)];
  const rest = distinct.length - NAMED;
  return distinct.slice(0, NAMED).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

export function changedNotice(items: readonly Item[], before: "sending" | "pasting"): string {
  const changed = items.filter(({ choice }) => choice !== "keep");
  const all = (test: (item: Item) => boolean): boolean => changed.every(test);
  const verb = all(({ kind }) => kind === "value")
    ? "Hidden"
    : all(({ choice }) => choice === "hide")
      ? "Taken out"
      : "Changed";
  return `${verb} before ${before}: ${listOf(changed.map(({ finding }) => finding.title))}`;
}

export const SOURCES: Partial<Record<Origin, string>> = {
  pasted: "in pasted text",
  link: "in the link",
  relayed: "from another assistant's reply",
};

/** When the panel comes up: at a send, after the wire stopped one, at a paste, or on the way to a link. */
export type Moment = "send" | "stopped" | "paste" | "link";

export const MOMENTS: Record<Moment, { verb: string; noun: string; title: string; lead: string; back: string }> = {
  send: {
    verb: "Send",
    noun: "message",
    title: "Check before you send",
    lead: "Nothing has been sent yet.",
    back: "Keep editing",
  },
  stopped: {
    verb: "Send",
    noun: "message",
    title: "Check before you send",
    lead: "The site tried to send your draft, and the request was stopped.",
    back: "Keep editing",
  },
  paste: {
    verb: "Paste",
    noun: "paste",
    title: "Check before you paste",
    lead: "The site has not seen it yet.",
    back: "Cancel",
  },
  link: {
    verb: "Send",
    noun: "link",
    title: "Check this link's prompt",
    lead: "The site may send it as soon as it opens.",
    back: "Cancel",
  },
};

export const clip = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : text;
