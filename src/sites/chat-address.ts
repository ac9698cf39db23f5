import type { SiteData } from "./schema";

export type Address = Pick<URL, "hostname" | "pathname" | "search">;

export const isUnderPath = (pathname: string, path: string): boolean => `${pathname}/`.startsWith(`${path}/`);

/** The match patterns for an address and all below it. `github.com/copilot-fans` is somebody's profile. */
export const patternsUnder = (start: string): string[] => [start, `${start}?*`, `${start}/*`];

/** Whether an address on one of a site's hosts is its chat, and not something else that the host serves. */
export function isChatAddress({ paths, query }: SiteData, { hostname, pathname, search }: Address): boolean {
  const path = paths?.[hostname];
  if (path === undefined) return true;
  return isUnderPath(pathname, path) && (!query || search.slice(1).split("&").includes(query));
}

/** The match patterns of a site's chat. The browser compares a pattern's path with the query too. */
export function chatPatterns({ scheme = "https", hosts, paths, query, optional }: SiteData): string[] {
  return hosts.flatMap((host) => {
    const start = `${scheme}://${host}${paths?.[host] ?? "/"}`;
    if (query) return [`${start}?${query}*`, `${start}?*&${query}*`];
    return optional ? patternsUnder(start) : [`${start}*`];
  });
}

/** A page of a site's chat, on each of its hosts. */
export const chatAddressesOf = ({ scheme = "https", hosts, paths, query }: SiteData): URL[] =>
  hosts.map((host) => new URL(`${scheme}://${host}${paths?.[host] ?? "/"}${query ? `?${query}` : ""}`));
