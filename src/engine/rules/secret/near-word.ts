import { longTokens } from "../../text/search";
import type { Span } from "../../types";
import { after, anyOf, before, spansOf, type Candidate } from "../pattern";
import { SERVICES } from "./services";
import { isStandIn, looksRandom, UUID } from "./stand-in";

const RUN = /(?<![\w+/%.$\\-])[A-Za-z\d][\w+/%-]{23,600}={0,2}(?![\w+/%=(@-]|\.\w)/g;
const REACH = 70;

const CREDENTIAL = new RegExp(
  `(?<![a-z])${anyOf(
    "(?:api|access|secret|private|app|auth|license|licence|master|unseal|recovery|my|our|your|azure|dd|weather) ?keys?",
    "secrets?|tokens?|credentials?|creds?|bearer|auth|signing|password|passwd",
    "(?:pat|login|private|unseal|dd app)(?= ?$)",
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
/** A client often takes an app's id before its key. */
const APP_ID = /(?<=\()["'][A-Z\d]{4,20}["'],/;
const MOST_WORDS_BETWEEN = 4;
/** A value is handed over, and does not merely stand further along the line. */
const HANDS_OVER = /(?:[=:：>(,[|]|\?\?| or| is|токен| unseal)[\s>|-]*(?:[bru]?\\?["'`])?$/;
/** These are secret only if a name says so: a private key begins as a certificate does, or as a transaction. */
const OFTEN_PUBLIC = /^(?:0x|pk_|sha\d+-|AAAA[BCE]\dN|MI[GI])/;
/** What may stand between a service's name and its key. */
const OF_SERVICE = /^(?:api|app|client|key|keys|hec|team|write|admin|server|prod|live|test|dev|is|for)$/;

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

/** `deepgram = …`, `new AlgoliaClient("…", …)`: the last words name a service, and nothing of it but its key. */
function namesService(lead: string): boolean {
  const words =
    lead
      .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
      .toLowerCase()
      .match(/[a-z][a-z\d]*/g) ?? [];
  while (OF_SERVICE.test(words.at(-1) ?? "")) words.pop();
  return [1, 2].some((count) => SERVICES.has(words.slice(-count).join("")));
}

function namesCredential(lead: string, value: string, isHanded: boolean): boolean {
  const words = wordsOf(lead);
  const word = [...words.matchAll(CREDENTIAL)].at(-1);
  if (!word) return false;
  const between = words.slice(word.index + word[0].length).trim();
  const previous = /\S*\s*$/.exec(words.slice(0, word.index))![0];
  if (between.split(" ").length > MOST_WORDS_BETWEEN || OTHER_THING.test(`${previous} ${between}`)) return false;
  // Many things have a UUID, so it must be what the word itself names.
  return !between || (isHanded && !UUID.test(value));
}

function followsWord(text: string, candidate: Candidate): boolean {
  const { value } = candidate;
  const { lead, isBelow } = leadOf(text, candidate);
  const isHanded = HANDS_OVER.test(lead);
  const fillsLine = isBelow && /^["'`,;) ]*(?:[\r\n]|$)/.test(after(text, candidate));
  if (!isHanded && !fillsLine) return false;
  // An earlier value has used up the words before it.
  const ownLead = lead.replace(/^.*(?:;|(?=\w*\d\w*\d)\w{20})/, "");
  const isNamed = namesCredential(ownLead, value, isHanded) || (isHanded && namesService(ownLead.replace(APP_ID, "")));
  return isNamed && /\d/.test(value) && looksRandom(value) && !isStandIn(value) && !OFTEN_PUBLIC.test(value);
}

/** Random strings that a word for a credential leads up to, whatever the syntax: a call, a default, a line below. */
export function randomAfterWord(text: string): Iterable<Span> {
  const regions = longTokens(text).map(({ start, end }) => ({ start, end: end + 2 }));
  return spansOf(text, RUN, (candidate) => followsWord(text, candidate), regions);
}
