import { browser, type Browser } from "wxt/browser";
import { SITES, siteFor } from "../sites";
import { FIRST_IMAGE_RULE } from "./image-rules";

export const linkPage = (): string => browser.runtime.getURL("/link.html");

type Rule = Browser.declarativeNetRequest.Rule;

/** Sends a link that carries a prompt to the link page first, since some servers act on the address itself. */
function ruleFor(scheme: string, hosts: string[], path: string, id: number): Rule {
  // A server reads `%71` as `q`, so any escaped name is looked at too.
  const names = [...new Set(hosts.flatMap((host) => siteFor(host).prefill)), "[^=&]*%[^=&]*"].join("|");
  return {
    id,
    priority: 1,
    action: { type: "redirect", redirect: { regexSubstitution: `${linkPage()}?\\0` } },
    condition: {
      // The host is matched apart, since Chrome gives a rule's expression very little memory.
      requestDomains: hosts,
      regexFilter: `^${scheme}://[^/]+${path}[^?]*\\?(?:.*&)?(?:${names})=.+`,
      isUrlFilterCaseSensitive: true,
      resourceTypes: ["main_frame"],
      requestMethods: ["get"],
      // The link page's own navigation is how a checked link goes on.
      excludedInitiatorDomains: [new URL(linkPage()).hostname],
    },
  };
}

/** Sets the rules for the built-in sites and for these added ones. They act only where access is granted. */
export async function setLinkRules(added: string[]): Promise<void> {
  const places: { scheme: string; hosts: string[]; path: string }[] = SITES.flatMap(({ scheme, hosts, paths }) =>
    hosts.map((host) => ({ scheme, hosts: [host], path: paths[host] ?? "/" })),
  );
  // Added sites differ in their scheme alone, and Chrome allows only so many expressions.
  const addresses = added.map((pattern) => new URL(pattern));
  for (const [protocol, alike] of Map.groupBy(addresses, (address) => address.protocol))
    places.push({ scheme: protocol.slice(0, -1), hosts: alike.map(({ hostname }) => hostname), path: "/" });
  const old = (await browser.declarativeNetRequest.getDynamicRules()).filter(({ id }) => id < FIRST_IMAGE_RULE);
  await browser.declarativeNetRequest.updateDynamicRules({
    removeRuleIds: old.map(({ id }) => id),
    addRules: places.map(({ scheme, hosts, path }, index) => ruleFor(scheme, hosts, path, index + 1)),
  });
}
