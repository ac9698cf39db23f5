import type { Origin } from "../../engine/types";
import { t } from "../../i18n";
import type { Item } from "../review/items";

const NAMED = 3;

/** "Email address, Card number and 2 more" */
export function listOf(titles: readonly string[]): string {
  const distinct = [...new Set(titles)];
  const rest = distinct.length - NAMED;
  const named = distinct.slice(0, NAMED).join(", ");
  return rest > 0 ? t("{named} and {rest} more", { named, rest }) : named;
}

export function changedNotice(items: readonly Item[], before: "sending" | "pasting" | "saving"): string {
  const changed = items.filter(({ choice }) => choice !== "keep");
  const found = { found: listOf(changed.map(({ finding }) => finding.title)) };
  if (before === "saving") return t("Changed in this field: {found}. If you were saving it, save it again.", found);
  const [hidden, changes] =
    before === "sending"
      ? [t("Hidden before sending: {found}", found), t("Changed before sending: {found}", found)]
      : [t("Hidden before pasting: {found}", found), t("Changed before pasting: {found}", found)];
  if (changed.every(({ kind }) => kind === "value")) return hidden;
  if (changed.some(({ choice }) => choice === "fence")) return changes;
  return before === "sending"
    ? t("Taken out before sending: {found}", found)
    : t("Taken out before pasting: {found}", found);
}

export const SOURCES: Partial<Record<Origin, string>> = {
  pasted: t("in pasted text"),
  link: t("in the link"),
  relayed: t("from another assistant's reply"),
};

/** When the panel comes up: at a send, after the wire stopped one, at a paste, for a link's prompt that will be sent or only filled in, or over a system prompt. */
export type Moment = "send" | "stopped" | "paste" | "link" | "prefill" | "field";

const SEND = {
  verbs: {
    asItIs: t("Send as it is"),
    redacted: t("Send redacted"),
    removed: t("Remove it and send"),
    fenced: t("Mark it as data and send"),
    anyway: (found: string): string => t("Send, hiding only: {found}", { found }),
    unchecked: t("Send unchecked"),
    preview: t("What will be sent"),
  },
  title: t("Check before you send"),
  lead: t("Nothing has been sent yet."),
  blocked: t("This message was blocked"),
  blockedLead: t("Nothing was sent. Your draft is still in the editor."),
  partly: t("This message was only partly checked"),
  failed: t("This message could not be checked"),
  back: t("Keep editing"),
};
export type Words = typeof SEND;

const PASTE_VERBS = {
  asItIs: t("Paste as it is"),
  redacted: t("Paste redacted"),
  removed: t("Remove it and paste"),
  fenced: t("Mark it as data and paste"),
  anyway: (found: string): string => t("Paste, hiding only: {found}", { found }),
  unchecked: t("Paste unchecked"),
  preview: t("What will be pasted"),
};

const LINK = {
  verbs: SEND.verbs,
  title: t("Check this link's prompt"),
  lead: t("It would be sent at once. The site has not seen it yet."),
  blocked: t("This link was blocked"),
  blockedLead: t("The site has not seen it."),
  partly: t("This link was only partly checked"),
  failed: t("This link could not be checked"),
  back: t("Cancel"),
};

export const MOMENTS: Record<Moment, Words> = {
  send: SEND,
  stopped: { ...SEND, lead: t("The site tried to send your draft, and the request was stopped.") },
  paste: {
    verbs: PASTE_VERBS,
    title: t("Check before you paste"),
    lead: t("The site has not seen it yet."),
    blocked: t("This paste was blocked"),
    blockedLead: t("The site has not seen it."),
    partly: t("This paste was only partly checked"),
    failed: t("This paste could not be checked"),
    back: t("Cancel"),
  },
  field: {
    verbs: {
      asItIs: t("Keep it as it is"),
      redacted: t("Hide it"),
      removed: t("Remove it"),
      fenced: t("Mark it as data"),
      anyway: (found) => t("Hide only: {found}", { found }),
      unchecked: t("Keep it unchecked"),
      preview: t("What the field will hold"),
    },
    title: t("The assistant will read this field"),
    lead: t("It goes along with your messages."),
    blocked: t("This field holds something that is blocked"),
    blockedLead: t("It would go along with your messages."),
    partly: t("This field was only partly checked"),
    failed: t("This field could not be checked"),
    back: t("Keep editing"),
  },
  link: LINK,
  prefill: { ...LINK, verbs: PASTE_VERBS, lead: t("It goes into the message box. The site has not seen it yet.") },
};

export const clip = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : text;
