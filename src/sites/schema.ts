import * as z from "zod/mini";

const selectors = z._default(z.array(z.string().check(z.minLength(1))), []);

/** What is known of one chat site. Selectors are hints: the gate also works from the page's structure. */
export const siteSchema = z.strictObject({
  name: z.string(),
  /** The first one names the site in settings, the vault and the log. */
  hosts: z.tuple([z.string()], z.string()),
  scheme: z._default(z.enum(["https", "http"]), "https"),
  /** For a host that is a chat only under one path. */
  paths: z._default(z.record(z.string(), z.string().check(z.startsWith("/"))), {}),
  composer: selectors,
  send: selectors,
  /** Controls that look like the send control, or take its place, while a reply streams. */
  stop: selectors,
  /** The element that holds the text of one reply. */
  reply: selectors,
  /** Requests that carry the draft before Send, by the end of their host and path. */
  drafts: z._default(z.array(z.string().check(z.includes("/"))), []),
  /** Query parameters that fill in or send a prompt. */
  prefill: z._default(z.array(z.string().check(z.regex(/^\w+$/))), ["q", "prompt"]),
  /** The card in which the site asks to run a tool. */
  approval: selectors,
  /** Other domains that serve the site's own images. */
  images: z._default(z.array(z.string().check(z.includes("."))), []),
  /** From this length, the site may turn a paste into an attachment. The default is the lowest known anywhere. */
  longPaste: z._default(z.int(), 1000),
});

export type Site = z.output<typeof siteSchema>;
export type SiteData = z.input<typeof siteSchema>;

/** What is known of a self-hosted application, which can be on any host. */
export type AppHints = Pick<Site, "composer" | "send" | "stop" | "reply" | "drafts">;
