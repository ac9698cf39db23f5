import * as z from "zod/mini";

const selectors = z.array(z.string().check(z.minLength(1)));
const parameter = z.string().check(z.regex(/^\w+$/));

/**
 * What is known of one chat site. Selectors are hints: the gate also works from the page's structure. A unit test
 * checks each site against this, so that a chat page need not load it.
 */
export const siteSchema = z.strictObject({
  name: z.string(),
  /** The first one names the site in settings, the vault and the log. */
  hosts: z.tuple([z.string()], z.string()),
  scheme: z.enum(["https", "http"]),
  /** For a host that is a chat only under one path. */
  paths: z.record(z.string(), z.string().check(z.startsWith("/"))),
  /** For a chat that only a parameter tells from the other pages under its path. */
  query: z.optional(z.string().check(z.regex(/^\w+=\w+$/))),
  /** The page at `under/owner/name` shows its chat in a frame from `owner-name.domain`. */
  framed: z.optional(z.strictObject({ under: z.string(), domain: z.string() })),
  /** Its host is mostly something else, so access is asked for only when the person switches it on. */
  optional: z.boolean(),
  composer: selectors,
  send: selectors,
  /** Controls that look like the send control, or take its place, while a reply streams. */
  stop: selectors,
  /** The element that holds the text of one reply. */
  reply: selectors,
  /** The person's own turn. Nothing inside it is a reply. */
  own: selectors,
  /** A part of a reply that the person can edit and send on, such as an email. */
  card: selectors,
  /** Requests that carry the draft before Send, by the end of their host and path. */
  drafts: z.array(z.string().check(z.includes("/"))),
  /** Where a link can put a prompt. */
  prefill: z.strictObject({
    /** One that ends in `*` stands for all that begin so. */
    paths: z.array(z.string().check(z.regex(/^\/[\w/]*\*?$/))),
    names: z.array(parameter),
    /** The parameter whose prompt the site sends at once, whoever wrote the link. */
    runs: z.optional(parameter),
    /** The one that it sends at once only if the person entered the address, or where that is all that is known. */
    runsIfTyped: z.optional(parameter),
    /** The one that says whether to, with `true` or `false`. */
    runsWith: z.optional(parameter),
  }),
  /** The card in which the site asks to run a tool. */
  approval: selectors,
  /** Other domains that serve the site's own images. */
  images: z.array(z.string().check(z.includes("."))),
  /** Pictures that the site itself sets into a reply, such as search results. A reply's text cannot make one. */
  galleries: selectors,
  /** From this length, the site may turn a paste into an attachment. */
  longPaste: z.int(),
});

export type Site = z.output<typeof siteSchema>;
export type SiteData = Pick<Site, "name" | "hosts"> & Partial<Site>;

/** What is known of a self-hosted application, which can be on any host. */
export type AppHints = Pick<Site, "composer" | "send" | "stop" | "reply" | "own" | "drafts" | "prefill">;
