import { chatgpt } from "./chatgpt";
import { claude } from "./claude";
import { gemini } from "./gemini";
import { practice } from "./practice";
import { siteSchema, type Site } from "./schema";

export const SITES: Site[] = [chatgpt, claude, gemini, practice].map((data) => siteSchema.parse(data));

export const MATCH_PATTERNS = SITES.flatMap(({ scheme, hosts }) => hosts.map((host) => `${scheme}://${host}/*`));

export const findSite = (host: string): Site | undefined => SITES.find((site) => site.hosts.includes(host));

/** The one name of a site that has several hosts. */
export const siteKey = (host: string): string => findSite(host)?.hosts[0] ?? host;
