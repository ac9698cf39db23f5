import type { Site } from "../../sites/schema";
import { askReplies, ignoreFailure } from "../connection/service";
import { newId } from "../dom/timing";

/** Hosts on which anyone can keep files, so that a path names their owner. */
const SHARED_HOST = /^(?:s3[.-][\w.-]*amazonaws\.com|storage\.googleapis\.com|(?:www\.)?google\.com)$/;
/** The same for hosts that serve any package or repository. */
const PACKAGE_PATH = /^\/(?:npm|gh)\/|@/;
const MOST_PREFIXES = 20;

/** Whether an address is on one of the hosts, or on a sub-domain of one. */
export const isUnder = (hosts: readonly string[], { hostname }: URL): boolean =>
  hosts.some((host) => `.${hostname}`.endsWith(`.${host}`));

/** What lets this page's pictures past the network rule. The pass is new for each page, and holds in this tab alone. */
export interface Pass {
  /** The same address, with the pass. */
  stamped(url: URL): string;
  isOn(address: string): boolean;
  /** Whether the network rule leaves this host alone, as far as a page can tell. */
  isOwn(url: URL): boolean;
  /** Where the site's own pictures may come from, as sources of a security policy. */
  ownSources(): string[];
  /** Settles once the rule knows the pass. */
  ready(): Promise<unknown>;
  /** Trusts the place of one of the site's style sheets, whose pictures no script can load again. */
  trustStyles(url: URL): void;
}

export function createPass(site: Site, signal: AbortSignal): Pass {
  const pass = newId();
  const hosts = [...site.hosts, ...site.images];
  const prefixes = new Set<string>();
  let registered: Promise<unknown> | undefined;

  const isOwn = (url: URL): boolean => isUnder(hosts, url);
  const register = (): Promise<unknown> =>
    (registered = askReplies("pictures.allow", { pass, prefixes: [...prefixes] }).catch(
      () => (registered = undefined),
    ));
  addEventListener("pagehide", () => registered && ignoreFailure(askReplies("pictures.revoke", pass)), { signal });
  addEventListener("pageshow", ({ persisted }) => persisted && registered && void register(), { signal });

  return {
    isOwn,
    stamped: (url) => `${url.href.split("#")[0]}#${pass}`,
    isOn: (address) => address.endsWith(pass),
    ownSources: () => [...hosts.flatMap((host) => [`${host}:*`, `*.${host}:*`]), ...prefixes],
    ready: () => registered ?? register(),
    trustStyles(url) {
      const isShared = SHARED_HOST.test(url.hostname) || PACKAGE_PATH.test(url.pathname);
      const prefix = isShared ? new URL(".", url).href : `${url.origin}/`;
      if (isOwn(url) || !/^https?:$/.test(url.protocol) || prefixes.has(prefix) || prefixes.size >= MOST_PREFIXES)
        return;
      prefixes.add(prefix);
      void register();
    },
  };
}
