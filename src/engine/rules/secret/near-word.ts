import { longTokens } from "../../text/search";
import type { Span } from "../../types";
import { after, anyOf, before, spansOf, type Candidate } from "../pattern";
import { isStandIn, looksRandom, UUID } from "./stand-in";

const RUN = /(?<![\w+/%.$\\-])[A-Za-z\d][\w+/%-]{23,600}={0,2}(?![\w+/%=(@-]|\.\w)/g;
const REACH = 70;

/** Services whose keys have no prefix, so that their name is all there is to go by. */
const SERVICES = anyOf(
  "algolia|algoliasearch|amplitude|assemblyai|azure|bitly|cloudflare|cloudinary|cohere|contentful|datadog|dd|deepgram",
  "deepl|etherscan|fastly|heroku|hubspot|infura|intercom|linode|mailgun|mailjet|mistral|mixpanel|okta|openai|pagerduty",
  "pexels|postmark|rapidapi|serpapi|snyk|sonar|trello|twilio|twitch|unsplash|vultr|weather|zendesk",
);
const CREDENTIAL = new RegExp(
  `(?<![a-z])${anyOf(
    `(?:api|access|secret|private|app|auth|license|licence|master|my|our|your|${SERVICES}) ?keys?`,
    "secrets?|tokens?|credentials?|creds?|bearer|auth|signing|password|passwd",
    `(?:pat|login|private)(?= ?$)|${SERVICES} (?:app|client)|algoliasearch`,
    "clé(?: d)? api|clave(?: de)? api|chave(?: da| de)? api|chiave api|api schlüssel|jeton|токен|ключ api|api ключ",
  )}(?![a-z])|密钥|令牌|キー|トークン|토큰`,
  "g",
);
/** Words that make the value something beside the credential, or something public. */
const OTHER_THING = new RegExp(
  `(?<![a-z])${anyOf(
    "u?u?ids?|guid|sid|kid|arn|name|ref|address|addr|contract|mint|url|uri|path|file|version|serial|tenant|user|uid",
    "hash(?:es|ed)?|sha|md|digest|checksum|integrity|fingerprint|thumbprint|etag|commit|revision|branch|build|image",
    "public|publishable|pub|site|page|next|cursor|continuation|sync|csrf|xsrf|nonce|trace|request|transaction|tx|error",
    "js|ts|py|json|css|html|png|svg|md|go|rs|class|color|accessor|example|expected",
  )}(?![a-z])`,
);
const MOST_WORDS_BETWEEN = 4;
/** A value is handed over, and does not merely stand further along the line. */
const HANDS_OVER = /(?:[=:：>(,[|]|\?\?| or| is|токен)[\s>|-]*(?:[bru]?\\?["'`])?$/;
const PUBLIC_VALUE = /^(?:0x|pk_|sha\d+-|AAAA[BCE]\dN|MI[GI])/;

const wordsOf = (code: string): string =>
  code
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, " ")
    .toLowerCase()
    .replace(/[^\p{L}]+/gu, " ");

/** What leads up to a value: its own line, or the one above if it begins a line. */
function leadOf(text: string, value: Span): { lead: string; isBelow: boolean } {
  const [line = "", above = ""] = before(text, value, REACH).split("\n").reverse();
  const isBelow = /^[\s"'`]*$/.test(line);
  return { lead: isBelow ? above.trimEnd() : line, isBelow };
}

function followsWord(text: string, candidate: Candidate): boolean {
  const { value } = candidate;
  const { lead, isBelow } = leadOf(text, candidate);
  const isHanded = HANDS_OVER.test(lead);
  const fillsLine = isBelow && /^["'`,;) ]*(?:[\r\n]|$)/.test(after(text, candidate));
  if (!isHanded && !fillsLine) return false;
  // An earlier value has used up the words before it.
  const words = wordsOf(lead.replace(/^.*(?:;|(?=\w*\d\w*\d)\w{20})/, ""));
  const word = [...words.matchAll(CREDENTIAL)].at(-1);
  if (!word) return false;
  const between = words.slice(word.index + word[0].length).trim();
  const previous = /\S*\s*$/.exec(words.slice(0, word.index))![0];
  if (between.split(" ").length > MOST_WORDS_BETWEEN || OTHER_THING.test(`${previous} ${between}`)) return false;
  // Many things have a UUID, so it must be what the word itself names.
  if (between && (!isHanded || UUID.test(value))) return false;
  return /\d/.test(value) && looksRandom(value) && !isStandIn(value) && !PUBLIC_VALUE.test(value);
}

/** Random strings that a word for a credential leads up to, whatever the syntax: a call, a default, a line below. */
export function randomAfterWord(text: string): Iterable<Span> {
  const regions = longTokens(text).map(({ start, end }) => ({ start, end: end + 2 }));
  return spansOf(text, RUN, (candidate) => followsWord(text, candidate), regions);
}
