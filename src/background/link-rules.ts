import { browser, type Browser } from "wxt/browser";
import { SITES, siteFor } from "../sites";
import { FIRST_IMAGE_RULE } from "./image-rules";

export const linkPage = (): string => browser.runtime.getURL("/link.html");

type Rule = Browser.declarativeNetRequest.Rule;

/** Sends a link that carries a prompt to the link page first, since some servers act on the address itself. */
function ruleFor(scheme: string, host: string, path: string, id: number): Rule {
  // A server reads `%71` as `q`, so any escaped name is looked at too.
  const names = [...siteFor(host).prefill, "[^=&]*%[^=&]*"].join("|");
  return {
    id,
    priority: 1,
    action: { type: "redirect", redirect: { regexSubstitution: `${linkPage()}?\\0` } },
    condition: {
      // The host is matched apart, since Chrome gives a rule's expression very little memory.
      requestDomains: [host],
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
  const places = [
    ...SITES.flatMap(({ scheme, hosts, paths }) => hosts.map((host) => [scheme, host, paths[host] ?? "/"] as const)),
    ...added
      .map((pattern) => new URL(pattern))
      .map(({ protocol, hostname }) => [protocol.slice(0, -1), hostname, "/"] as const),
  ];
  const old = (await browser.declarativeNetRequest.getDynamicRules()).filter(({ id }) => id < FIRST_IMAGE_RULE);
  await browser.declarativeNetRequest.updateDynamicRules({
    removeRuleIds: old.map(({ id }) => id),
    addRules: places.map(([scheme, host, path], index) => ruleFor(scheme, host, path, index + 1)),
  });
}
