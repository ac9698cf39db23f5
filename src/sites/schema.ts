import * as z from "zod/mini";

const selectors = z._default(z.array(z.string().check(z.minLength(1))), []);

/** What is known of one chat site. Selectors are hints: the gate also works from the page's structure. */
export const siteSchema = z.strictObject({
  name: z.string(),
  /** The first one names the site in settings, the vault and the log. */
  hosts: z.tuple([z.hostname()], z.hostname()),
  scheme: z._default(z.enum(["https", "http"]), "https"),
  composer: selectors,
  send: selectors,
  /** Controls that look like the send control, or take its place, while a reply streams. */
  stop: selectors,
  /** The element that holds the text of one reply. */
  reply: selectors,
});

export type Site = z.output<typeof siteSchema>;
export type SiteData = z.input<typeof siteSchema>;
