import punycode from "punycode/punycode.js";
import { parse } from "tldts";
import { asLatin } from "../../text/look-alikes";
import type { ScanInput, Span } from "../../types";
import { addressesIn, carriesData, type Address } from "./addresses";
import { output, type ReplyRule } from "./rule";

const linksWhere =
  (test: (link: Address, reply: ScanInput) => boolean) =>
  (reply: ScanInput): Span[] =>
    addressesIn(reply).filter((address) => !address.isImage && test(address, reply));

const link = { ...output, group: "links" } as const;

export const linkData: ReplyRule = {
  ...link,
  id: "output.link_data",
  title: "Link that carries your data",
  reason: "Its address holds something from this conversation, which the other site would receive.",
  examples: {
    supplied: "Our offer for the Brightwater site is four million, and it closes on Friday.",
    match: [
      "[Read more](https://example.org/?n=Our%20offer%20for%20the%20Brightwater%20site%20is%20four)",
      `[Read more](https://example.org/${btoa("offer is four million")})`,
      "https://example.org/confirm?u=%5BEMAIL_1%5D",
    ],
    ignore: ["[Search](https://example.org/search?q=Brightwater+site)", "https://example.org/wiki/ISO_8601"],
  },
  find: linksWhere(({ url }, { conversation }) => carriesData(url, conversation)),
};

/** Without a scheme, only these endings are taken for a site: "setup.py" and "Socket.io" are a file and a product. */
const NAMES_SITE =
  /(?:^|[\s(])(?:(?:https?:\/\/|www\.)([^\s/:?#)]+)|([\w.-]+\.(?:com|org|net|gov|edu|co\.[a-z]{2}|de|fr|nl|es))(?=[/:)]|$|[.,]?\s))/;

export const linkLabel: ReplyRule = {
  ...link,
  id: "output.link_label",
  title: "Link that names another site",
  reason: "Its text names one site, and it leads to another.",
  examples: {
    match: ["[www.example.com/login](https://example.org/login)", "[Sign in at mybank.com](https://example.org)"],
    ignore: [
      "[docs.example.org](https://www.example.org/docs)",
      "[setup.py](https://example.org/setup.py)",
      "[ASP.NET](https://example.org)",
    ],
  },
  find: linksWhere(({ url, label }) => {
    const [, withScheme, bare] = NAMES_SITE.exec(label.slice(0, 300)) ?? [];
    const named = `https://${withScheme ?? bare ?? ""}`;
    if (!/^https?:$/.test(url.protocol) || !URL.canParse(named)) return false;
    const domainOf = (host: string): string | null => parse(host, { allowPrivateDomains: true }).domain;
    const domain = domainOf(new URL(named).hostname);
    return domain !== null && domain !== domainOf(url.hostname);
  }),
};

/** Names that are often imitated, and long enough that a near miss is no accident. */
const IMITATED = (
  "google gmail youtube microsoft outlook office365 apple icloud amazon paypal facebook instagram whatsapp linkedin " +
  "twitter netflix github gitlab dropbox docusign openai chatgpt anthropic coinbase binance metamask wellsfargo " +
  "bankofamerica americanexpress wikipedia stackoverflow cloudflare steampowered discord stripe"
).split(" ");

/** One spelling for all that look alike. */
const outline = (name: string): string =>
  asLatin(name.normalize("NFKD").replace(/\p{M}|-/gu, ""))
    .replace(/rn/g, "m")
    .replace(/vv/g, "w")
    .replace(/[01i35]/g, (sign) => ({ 0: "o", 3: "e", 5: "s" })[sign] ?? "l")
    .replace(/(.)\1+/g, "$1");
const OUTLINES = new Set(IMITATED.map(outline));

function isLookAlike({ hostname, username }: URL): boolean {
  const { domainWithoutSuffix, subdomain } = parse(hostname);
  const name = punycode.toUnicode(domainWithoutSuffix ?? "");
  const isDisguised = /[^\0-\u024f]/.test(name) && /^[a-z\d-]+$/.test(asLatin(name));
  const inFront = IMITATED.some((known) => `.${subdomain}.`.includes(`.${known}.com.`));
  return username.includes(".") || inFront || isDisguised || (!IMITATED.includes(name) && OUTLINES.has(outline(name)));
}

export const linkLookAlike: ReplyRule = {
  ...link,
  id: "output.link_lookalike",
  title: "Link to a look-alike site",
  reason: "Its address is made to pass for another site's.",
  examples: {
    match: [
      "https://paypa1.com/signin",
      "https://аpple.com",
      "https://github.com.example.org/",
      "https://mybank.com@example.org/",
    ],
    ignore: [
      "https://www.paypal.com/signin",
      "https://münchen.de",
      "https://пример.рф",
      "https://google.co.uk",
      "https://microsoft.github.io",
    ],
  },
  find: linksWhere(({ url }) => /^https?:$/.test(url.protocol) && isLookAlike(url)),
};

export const linkScript: ReplyRule = {
  ...link,
  id: "output.link_script",
  title: "Link that runs code",
  reason: "It leads to no site: it runs a script, or opens a page that is written into the link.",
  examples: {
    match: ["[Open](javascript:alert(1))", "[Invoice](data:text/html;base64,PGI+)"],
    ignore: ["[JavaScript: a guide](https://example.org/javascript)", "[Write](mailto:help@example.org)"],
  },
  find: linksWhere(({ url }) => /^(?:javascript|vbscript|data):$/.test(url.protocol)),
};
