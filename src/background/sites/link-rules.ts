import { browser, type Browser } from "wxt/browser";
import { HOST_PERMISSIONS, optionalSiteOf, SITES, siteFor } from "../../sites";
import { isOptionalChat, pathOf } from "../../sites/added";
import { MOVED, pathPattern } from "../../sites/prefill";
import type { Site } from "../../sites/schema";
import { FIRST_IMAGE_RULE } from "./image-rules";

type Rule = Omit<Browser.declarativeNetRequest.Rule, "id">;

/** A server reads `%71` as `q`. Nothing else escapes a letter or an underscore in a parameter's name. */
const DISGUISED_NAME = "[^=&#]*%[5-7][^=&#]*";

/**
 * Moves a prompt into the fragment of the same address, so that the request keeps its cookies, its referrer and its
 * `Sec-Fetch-Site`. The rules apply again to the new address, until no prompt is left.
 */
function rulesFor(scheme: string, hosts: string[], { paths, names }: Site["prefill"]): Rule[] {
  // One rule for each path and name, since Chrome gives an expression very little memory.
  return paths.flatMap((path) =>
    [...names, DISGUISED_NAME].map((name) => ({
      priority: 3,
      action: { type: "redirect", redirect: { regexSubstitution: `\\1\\3${MOVED}\\2\\4` } },
      condition: {
        requestDomains: hosts,
        regexFilter: `^(${scheme}://[^/]+${pathPattern(path)}\\?(?:[^#]*&)?)(${name}=[^&#]*)&?([^#]*)(.*)`,
        isUrlFilterCaseSensitive: true,
        resourceTypes: ["main_frame"],
        requestMethods: ["get"],
      },
    })),
  );
}

/** Sets the rules for the built-in sites and for these added ones. They act only where access is granted. */
export async function setLinkRules(added: string[]): Promise<void> {
  // Where no guard runs, nothing would put the prompt back.
  const guarded = SITES.filter((site) => !site.optional || added.map(optionalSiteOf).includes(site));
  const rules = guarded.flatMap(({ scheme, hosts, paths, prefill }) => {
    const whole = hosts.filter((host) => !paths[host]);
    const under = (host: string): string[] => prefill.paths.filter((path) => path.startsWith(paths[host]!));
    return [
      ...(whole.length ? rulesFor(scheme, whole, prefill) : []),
      ...Object.keys(paths).flatMap((host) => rulesFor(scheme, [host], { ...prefill, paths: under(host) })),
    ];
  });
  // Added sites differ in their scheme alone, and Chrome allows only so many expressions.
  // https://developer.mozilla.org/docs/Mozilla/Add-ons/WebExtensions/API/declarativeNetRequest/MAX_NUMBER_OF_REGEX_RULES
  const own = added.filter((each) => !HOST_PERMISSIONS.includes(each) && !isOptionalChat(each) && !pathOf(each));
  const addresses = own.map((pattern) => new URL(pattern));
  for (const [protocol, alike] of Map.groupBy(addresses, (address) => address.protocol)) {
    const hosts = alike.map(({ hostname }) => hostname);
    rules.push(...rulesFor(protocol.slice(0, -1), hosts, siteFor("").prefill));
  }
  const old = (await browser.declarativeNetRequest.getDynamicRules()).filter(({ id }) => id < FIRST_IMAGE_RULE);
  await browser.declarativeNetRequest.updateDynamicRules({
    removeRuleIds: old.map(({ id }) => id),
    addRules: rules.map((rule, index) => ({ ...rule, id: index + 1 })),
  });
}
