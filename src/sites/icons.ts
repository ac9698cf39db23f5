import { getDomain } from "tldts";

/** Services that give a site's icon. Chats show these beside citations. */
const ICON_SERVICE =
  /^(?:www\.google\.com\/s2\/favicons|t\d\.gstatic\.com\/faviconV2|services\.bingapis\.com\/favicon)$/;
const NAMES_SITE = /^(?:domain|domain_url|url)$/i;

/**
 * The address that asks an icon service for a bare domain's icon, if `url` asks one for any. The service calls on the
 * host that it is given, so a sub-domain or a path could carry a message to that host's owner.
 */
export function bareIcon(url: URL): string | undefined {
  if (!ICON_SERVICE.test(url.hostname + url.pathname)) return undefined;
  const bare = new URL(url);
  for (const [name, value] of url.searchParams) {
    if (!NAMES_SITE.test(name)) continue;
    const domain = getDomain(value) ?? "";
    bare.searchParams.set(name, value.includes("://") ? `https://${domain}` : domain);
  }
  return bare.href;
}
