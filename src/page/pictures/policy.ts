import type { GateParts } from "../composer/parts";
import { h } from "../dom/elements";
import type { Pass } from "./pass";

export interface PicturePolicy {
  /** Whether ours is in force. It lasts until the page is reloaded. */
  isAdded(): boolean;
  /** Whether the site's own policy refused this address. In Chrome, loading it from this world would get round that. */
  isRefusedBySite(url: URL): boolean;
}

const withoutFragment = (address: string): string => address.split("#")[0]!;

/**
 * In Chrome, a request that the site's service worker passes on is no longer known as a picture, and escapes the network
 * rule. A security policy in the page stops it first.
 */
export function guardBehindWorker({ state, site }: GateParts, pass: Pass, signal: AbortSignal): PicturePolicy {
  const refused = new Set<string>();
  // A sandboxed page, which has no origin, may not even ask for its worker.
  const workers = import.meta.env.FIREFOX || origin === "null" ? undefined : navigator.serviceWorker;
  let ours: string | undefined;

  function add(): void {
    // It could not be taken back when the person leaves the chat for the rest of the site.
    const isNeeded = workers?.controller && state.shows("images") && !site.optional;
    // By then the site's style sheets are known, and its application has not yet drawn a reply.
    if (ours || !isNeeded || document.readyState === "loading") return;
    const sources = ["'self'", "data:", "blob:", ...pass.ownSources()].join(" ");
    ours = `img-src ${sources}; media-src ${sources}`;
    const meta = h("meta", { "http-equiv": "Content-Security-Policy", content: ours });
    document.head?.append(meta);
    meta.remove();
  }

  function onViolation(event: SecurityPolicyViolationEvent): void {
    if (event.originalPolicy === ours) event.stopImmediatePropagation();
    else if (event.disposition === "enforce") refused.add(withoutFragment(event.blockedURI));
  }

  addEventListener("securitypolicyviolation", onViolation, { capture: true, signal });
  document.addEventListener("readystatechange", add, { signal });
  workers?.addEventListener("controllerchange", add, { signal });
  state.onChange(add);
  return { isAdded: () => ours !== undefined, isRefusedBySite: ({ href }) => refused.has(withoutFragment(href)) };
}
