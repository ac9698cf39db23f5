import type { Site } from "./schema";

/** A network rule moves each prompt out of the query and into the fragment, after this. No server sees a fragment. */
export const MOVED = "#chaperone:";

/** A site's prefill path as a regular expression. `*` stands for the rest of the path. */
export const pathPattern = (path: string): string =>
  path.endsWith("*") ? `${path.slice(0, -1)}[^?#]*` : `${path.replace(/\/$/, "")}/?`;

export const isPrefillPath = ({ prefill }: Site, pathname: string): boolean =>
  prefill.paths.some((path) => new RegExp(`^${pathPattern(path)}$`).test(pathname));

/** The prompts in a query, by parameter. */
export const promptsIn = ({ prefill }: Site, query: URLSearchParams): [name: string, text: string][] =>
  [...query].filter(([name, text]) => prefill.names.includes(name) && text.trim());

/** Takes what the rule has moved out of an address: the prompts, and the address as it is without them. */
export function takeMoved(site: Site, href: string): { prompts: [string, string][]; rest: URL } {
  const [address = "", ...fragments] = href.split("#");
  const isMoved = (fragment: string): boolean => `#${fragment}`.startsWith(MOVED);
  const moved = fragments.filter(isMoved).flatMap((fragment) => fragment.slice(MOVED.length - 1).split("&"));
  // Any parameter with a disguised name was moved, and the site may need those that are no prompt.
  const others = moved.filter((pair) => !site.prefill.names.includes([...new URLSearchParams(pair)][0]?.[0] ?? ""));
  const rest = new URL([address, ...fragments.filter((fragment) => !isMoved(fragment))].join("#"));
  rest.search = [rest.search.slice(1).replace(/&$/, ""), ...others].filter(Boolean).join("&");
  return { prompts: promptsIn(site, new URLSearchParams(moved.join("&"))), rest };
}
