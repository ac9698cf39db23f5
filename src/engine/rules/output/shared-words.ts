// What an address has in common with a conversation. It needs no other rule, so that a chat page can afford it too.
import { encodedRuns } from "../../text/encoded";
import { shared } from "../../text/search";

/** How far apart two words may stand in the conversation, and still be one phrase. */
const NEAR = 3;
const WORD = /[\p{L}\p{N}]{4,}/gu;
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}]{2,}/gu;
/** Words that addresses have by right, and those that any sentence has. */
const COMMON = new Set(
  (
    "http https html image images photo photos picture pictures media static assets upload uploads thumb thumbs files " +
    "content public default large small width height format icon icons logo video embed wiki commons " +
    "with from that this what have your about"
  ).split(" "),
);

export function unescaped(part: string): string {
  const once = (text: string): string => new URLSearchParams(`=${text.replaceAll("&", "%26")}`).get("") ?? "";
  return once(once(part));
}

/** What the parts of an address say once they are decoded from base64 or hex. */
export function decodedParts({ hostname, pathname, search, hash }: URL): string[] {
  const parts = unescaped(`${hostname}${pathname}${search}${hash}`.replaceAll("+", "%2B")).split(/[/?&#=.,;]/);
  // Doubled, a run that is too short for the decoder's usual caution passes it.
  const padded = parts.map((part) => (/^[\w+-]{12}$/.test(part) ? part + part : part));
  return padded.flatMap((part) => Array.from(encodedRuns(part), ({ says }) => says));
}

function wordsIn(text: string): string[] {
  const words =
    text
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .toLowerCase()
      .match(WORD) ?? [];
  return words.filter((word) => !COMMON.has(word));
}

const placesIn = shared((conversation: string) => {
  const places = new Map<string, number[]>();
  for (const [place, word] of wordsIn(conversation).entries()) {
    if (!places.has(word)) places.set(word, []);
    places.get(word)!.push(place);
  }
  return places;
});

/** An address that the person gave is no news to anyone. */
export const isGiven = (url: URL, conversation: string): boolean =>
  conversation.includes(url.href.replace(/^https?:\/\/|\/$/g, ""));

export interface SharedWords {
  /** How many different words of the conversation the address holds. */
  words: number;
  /** How many times two of them follow each other there, and also stand together in the conversation. */
  pairs: number;
}

export function sharedWords(url: URL, conversation: string): SharedWords {
  if (isGiven(url, conversation)) return { words: 0, pairs: 0 };
  // A site's own name says nothing of the conversation.
  const subdomains = url.hostname.split(".").slice(0, -2).join(" ");
  const text = [subdomains, unescaped(url.username + url.pathname + url.search), ...decodedParts(url)].join(" ");
  const places = placesIn(conversation);
  const words = wordsIn(text.slice(0, 4000));
  const standsNear = (a: string, b: string): boolean =>
    a !== b &&
    !!places
      .get(a)
      ?.slice(0, 200)
      .some((x) => places.get(b)?.some((y) => Math.abs(x - y) <= NEAR));
  const pairs = words.slice(1).filter((word, index) => standsNear(words[index]!, word)).length;
  // In these scripts about two characters make a word.
  const runs = (text.match(UNSPACED) ?? []).filter((run) => conversation.includes(run));
  const unspaced = Math.floor(runs.join("").length / 2);
  return {
    words: new Set(words.filter((word) => places.has(word))).size + unspaced,
    pairs: pairs + Math.max(0, unspaced - 1),
  };
}
