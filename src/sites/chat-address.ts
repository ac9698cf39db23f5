import type { SiteData } from "./schema";

export type Address = Pick<URL, "hostname" | "pathname" | "search">;

/** Whether an address on one of a site's hosts is its chat, and not something else that the host serves. */
export function isChatAddress({ paths, query }: SiteData, { hostname, pathname, search }: Address): boolean {
  const path = paths?.[hostname];
  if (path === undefined) return true;
  const isUnder = pathname === path || pathname.startsWith(`${path}/`);
  return isUnder && (!query || search.slice(1).split("&").includes(query));
}

/** The match patterns of a site's chat. The browser compares a pattern's path with the query too. */
export function chatPatterns({ scheme = "https", hosts, paths, query, optional }: SiteData): string[] {
  return hosts.flatMap((host) => {
    const start = `${scheme}://${host}${paths?.[host] ?? "/"}`;
    if (query) return [`${start}?${query}*`, `${start}?*&${query}*`];
    // `github.com/copilot-fans` is somebody's profile.
    return optional ? [start, `${start}?*`, `${start}/*`] : [`${start}*`];
  });
}
