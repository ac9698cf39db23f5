// The sites that the person adds are kept as match patterns: a whole host, or one path of a host that has a known chat.
import { isChatAddress, isUnderPath } from "./chat-address";
import { HOST_PERMISSIONS, optionalSiteOf, originPattern, permissionsOf, SITES } from "./index";

/** Enough for `/spaces/owner/name`, and short of a conversation's id. */
const PATH_DEPTH = 3;

export const ADDED_PATTERN = /^https?:\/\/[^/*]+\/(?:[^*]+\/)?\*$/;

/** The path that an added pattern is for. It is empty for a whole host. */
export const pathOf = (pattern: string): string => new URL(pattern).pathname.replace(/\/\*$/, "");

/** The host permission that it needs. */
export const permissionFor = (pattern: string): string => originPattern(new URL(pattern));

/** Whether it only switches on a known chat, such as GitHub Copilot, and leaves the rest of that host alone. */
export const isOptionalChat = (pattern: string): boolean => optionalSiteOf(pattern) !== undefined;

const knownAt = (address: URL): (typeof SITES)[number] | undefined =>
  SITES.find((site) => permissionsOf(site).includes(originPattern(address)));

/** Whether an address is one of the pages that are meant to be guarded. */
export function isListed(address: URL, added: readonly string[]): boolean {
  const known = knownAt(address);
  const own = added.filter((pattern) => permissionFor(pattern) === originPattern(address));
  if (known && isChatAddress(known, address) && (!known.optional || own.some(isOptionalChat))) return true;
  return own.some((pattern) => !isOptionalChat(pattern) && isUnderPath(address.pathname, pathOf(pattern)));
}

/** What to add so that the chat at an address is guarded. */
export function patternsFor(address: URL): string[] {
  const known = knownAt(address);
  const whole = originPattern(address);
  if (!known) return [whole];
  if (isChatAddress(known, address)) return HOST_PERMISSIONS.includes(whole) ? [] : [whole];
  const steps = address.pathname.split("/").filter(Boolean).slice(0, PATH_DEPTH);
  const own = whole.replace(/\*$/, () => [...steps, "*"].join("/"));
  const { framed } = known;
  if (!framed || steps.length < PATH_DEPTH || !isUnderPath(address.pathname, framed.under)) return [own];
  const label = steps.slice(1).join("-").toLowerCase();
  return [own, `https://${label.replace(/[^a-z\d]+/g, "-")}.${framed.domain}/*`];
}
