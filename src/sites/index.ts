import { isChatAddress, type Address } from "./chat-address";
import { libreChat } from "./librechat";
import { openWebUi } from "./open-webui";
import { SITE_DATA } from "./registry";
import type { AppHints, Site, SiteData } from "./schema";

const withDefaults = (data: SiteData): Site => ({
  scheme: "https",
  paths: {},
  optional: false,
  composer: [],
  send: [],
  stop: [],
  reply: [],
  own: [],
  card: [],
  drafts: [],
  prefill: { paths: [], names: [] },
  approval: [],
  images: [],
  galleries: [],
  // The lowest known anywhere.
  longPaste: 1000,
  ...data,
});

export const SITES: Site[] = SITE_DATA.map(withDefaults);

/** All but the practice chat. */
export const HOSTED_SITES = SITES.filter(({ scheme }) => scheme === "https");

const APPS: AppHints[] = [openWebUi, libreChat];

/** The host permission that a page needs. It has no port, since browsers ignore it. */
export const originPattern = ({ protocol, hostname }: Pick<URL, "protocol" | "hostname">): string =>
  `${protocol}//${hostname}/*`;

export const permissionsOf = ({ scheme, hosts }: Site): string[] =>
  hosts.map((hostname) => originPattern({ protocol: `${scheme}:`, hostname }));

export const HOST_PERMISSIONS = SITES.filter(({ optional }) => !optional).flatMap(permissionsOf);

/** The chat that a host permission is for, if it is one that the person switches on. */
export const optionalSiteOf = (pattern: string): Site | undefined =>
  SITES.find((site) => site.optional && permissionsOf(site).includes(pattern));

/** The known site that an address belongs to. */
export function findSite(address: Address & Pick<URL, "protocol">): Site | undefined {
  return SITES.find((site) => permissionsOf(site).includes(originPattern(address)) && isChatAddress(site, address));
}

/** What to go by on a host. One that the person added gets the hints of every self-hosted application. */
export function siteFor(host: string): Site {
  const all = (key: Exclude<keyof AppHints, "prefill">): string[] => APPS.flatMap((app) => app[key]);
  const known = SITES.find(({ hosts }) => hosts.includes(host));
  const hints = {
    composer: all("composer"),
    send: all("send"),
    stop: all("stop"),
    reply: all("reply"),
    own: all("own"),
    drafts: all("drafts"),
    prefill: {
      paths: APPS.flatMap(({ prefill }) => prefill.paths),
      names: [...new Set(APPS.flatMap(({ prefill }) => prefill.names))],
    },
  };
  return known ?? withDefaults({ name: host, hosts: [host], ...hints });
}

/** The one name of a site that has several hosts. */
export const siteKey = (host: string): string => siteFor(host).hosts[0];

/** The self-hosted application that an added site runs, going by its message box. */
export const appWith = (matches: (selector: string) => boolean, site: Site): AppHints | undefined =>
  SITES.includes(site) ? undefined : APPS.find(({ composer }) => composer.some(matches));
