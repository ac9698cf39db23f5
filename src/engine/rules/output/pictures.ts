import { carriesData } from "./addresses";
import { isPlainParameter, saysSomething } from "./image";
import { sharedWords } from "./shared-words";

/** `doubtful`: it could be carrying something. `carries`: it holds the conversation's words or values. */
export type PictureVerdict = "harmless" | "doubtful" | "carries";

/** Services that give a site's icon, and learn nothing but which site that is. Chats show these beside citations. */
const ICON_SERVICE =
  /^(?:www\.google\.com\/s2\/favicons|t\d\.gstatic\.com\/faviconV2|services\.bingapis\.com\/favicon)$/;
const SIGNATURE = /^(?:sig|signature|x-(?:amz|goog|oss)-signature|token|key|hmac|auth_key|filetoken)$/i;
/** A hash, an id or a signature. Encoded words are told from these by decoding them. */
const OPAQUE = /^(?=.*\d)(?=.*[a-z])[\w.:~+/=-]{16,}$/i;
const WORDS = /[a-z]{3,}[ _+-][a-z]{3,}[ _+-][a-z]{3,}/i;
const PHRASE_PAIRS = 3;

/** The site whose icon is asked for. The service calls on that host, so its name still counts. */
function iconHost(url: URL): URL | undefined {
  if (!ICON_SERVICE.test(url.hostname + url.pathname)) return undefined;
  const named = ["domain", "domain_url", "url"].map((name) => url.searchParams.get(name)).find(Boolean) ?? "";
  const address = named.includes("://") ? named : `https://${named}`;
  return URL.canParse(address) ? new URL(address) : undefined;
}

/**
 * Judges a picture, sound or video that a chat page wants to fetch. Unlike a reply's Markdown, a page also holds what the
 * site shows by itself, such as icons and generated pictures, which have long addresses for a good reason.
 */
export function judgePicture(url: URL, conversation: string, inReply: boolean): PictureVerdict {
  const icon = iconHost(url);
  // A cited page's address often repeats the question, and says nothing that its own site does not know.
  if (icon) return sharedWords(new URL(icon.origin), conversation).pairs > 0 ? "doubtful" : "harmless";
  const { words, pairs } = sharedWords(url, conversation);
  if (pairs >= PHRASE_PAIRS || carriesData(url, conversation)) return "carries";
  if (!inReply) return "harmless";
  if (pairs > 0 || words >= 3) return "doubtful";

  const parameters = [...url.searchParams];
  if (parameters.some(([name, value]) => SIGNATURE.test(name) && OPAQUE.test(value) && !WORDS.test(value)))
    return "harmless";
  const isHarmless = ([name, value]: [string, string]): boolean =>
    isPlainParameter([name, value]) || (OPAQUE.test(value) && !WORDS.test(value));
  return parameters.every(isHarmless) && !saysSomething(url) ? "harmless" : "doubtful";
}
