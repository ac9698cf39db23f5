import { longTokens } from "../../text/search";
import type { Rule } from "../../types";
import { after, anyOf, before, spansOf, type Candidate } from "../pattern";
import { fake } from "./fake";
import { isStandIn, looksRandom } from "./stand-in";

const KEY =
  /(?<![\w-])(?<prefix>(?:[a-z][a-z\d]{1,13}[_-]){0,2}[a-z][a-z\d]{0,13}_|(?:[A-Z][A-Z\d]{1,9}_){1,2}|[a-z]{2,6}-)(?<body>[A-Za-z\d][\w-]{23,300})(?![\w+/-])/g;

const wordOf = (...words: string[]): RegExp => new RegExp(`(?:^|[_-])${anyOf(...words)}[_-]`, "i");
const SAYS_SECRET = wordOf("sk|secret|sec|key|apikey|api|token|tok|tkn|pat|pw|priv|private|auth|access|live|prod");
/** What names an object, a hash or a key that is meant to be seen. */
const SAYS_PUBLIC = wordOf(
  "pk|pub|public|publishable|phc|id|uid|uuid|ulid|cuid|sha|sha1|sha256|sha384|sha512|md5|hash|etag|commit|rev|blob",
  "cs|pi|seti|ch|cus|sub|evt|price|plan|in|re|txn|acct|pm|bps|msg|req|resp|rs|fc|call|toolu|run|asst|thread|file|org",
  "user|team|proj|prj|dpl|job|task|batch|item|order|doc|img|image|video|chunk|asset|cache|tmp|test|node|trace|span",
  "cursor|page|next|cmpl|gen|conv|chat|event|object|obj|ref|css|class|data|nonce|utm|gclid|fbclid",
);
const IN_ADDRESS = /(?:\/\/|\.\/|\w\/\w)[^\s"'=]*$|[/\\.#]$/;

function isKey(text: string, candidate: Candidate): boolean {
  const { prefix = "", body = "" } = candidate.match.groups!;
  if (SAYS_PUBLIC.test(prefix) && !/(?:^|_)(?:sk|secret)_/.test(prefix)) return false;
  if (isStandIn(candidate.value) || IN_ADDRESS.test(before(text, candidate, 200))) return false;
  if (/^\.\w/.test(after(text, candidate, 2)) || !looksRandom(body)) return false;
  const longestRun = Math.max(...body.split(/[_-]/).map(({ length }) => length));
  const isMixed = /[a-z]/.test(body) && /[A-Z]/.test(body) && /\d/.test(body);
  // Hashes, UUIDs and object ids are written in one case, and ids in mixed case are shorter than keys.
  if (SAYS_SECRET.test(prefix)) return longestRun >= (isMixed ? 20 : 32);
  return isMixed && body.length >= 32 && longestRun >= 20;
}

export const prefixedKey: Rule = {
  id: "secret.prefixed_key",
  category: "secret",
  group: "credentials",
  label: "API_KEY",
  title: "Key of an unknown service",
  reason: "A short prefix before a long random string is how services write their keys.",
  examples: {
    match: [`It rejects zorb_${fake(40)}`, `acme_live_${fake(32, "hex")}`],
    ignore: [`pi_${fake(24)}`, `build_${fake(40, "hex")}`, `sha512-${fake(64)}`, `assets/main_${fake(32)}.js`],
  },
  find: (text) =>
    spansOf(
      text,
      KEY,
      (candidate) => isKey(text, candidate),
      longTokens(text).map(({ start, end }) => ({ start, end: end + 1 })),
    ),
};
