import { longTokens } from "../../text/search";
import type { Rule } from "../../types";
import { anyOf, spansOf, type Candidate } from "../pattern";
import { fake } from "./fake";
import { FORMATS } from "./providers";
import { isStandIn, looksRandom } from "./stand-in";

const KEY = new RegExp(
  String.raw`(?:(?<![A-Za-z0-9]|[A-Za-z0-9/]{12}\+)|(?<=\\[nrt]))${anyOf(...FORMATS.map(({ pattern }) => pattern))}(?<!\.)(?![A-Za-z0-9])`,
  "g",
);
const MASKED = /x{6}|X{6}|([a-z\d])\1{11}|your[_-]?(?:\w+[_-])?(?:api|key|token|secret)|YOUR[_-]/;
/** A name in code, such as `npm_` or `sk-` followed by words, has no digits, jumble of capitals or endless word. */
const HAS_RANDOM_TAIL = /\d|[A-Z][a-z]?[A-Z]|[a-z]{20}/;
/** The name of a branch, a ticket or a file may begin as a key does, and go on in words. */
const isWords = (value: string): boolean =>
  !/[A-Za-z\d]{14}/.test(value) && (value.slice(3).match(/[-_.][A-Z]?[a-z]{3,}(?![A-Za-z\d])/g)?.length ?? 0) >= 2;
/** Addresses that are themselves the key, and `curl -u KEY:`. */
const IN_ADDRESS = new RegExp(
  anyOf(
    String.raw`\.infura\.io/(?:ws/)?v3/`,
    String.raw`\.alchemy(?:api)?\.(?:com|io)/v2/`,
    String.raw`\.quiknode\.pro/`,
    String.raw`/IncomingWebhook/`,
    String.raw`hook\.\w{2,4}\.make\.com/`,
    String.raw`openweathermap\.org/\S{0,200}?[?&]appid=`,
    String.raw`\.azurewebsites\.net/api/\S{0,200}?[?&]code=`,
    String.raw`curl (?<!\wcurl )[^\n]{0,200}?(?<= )-u ["']?(?=[\w-]+:["' ])`,
  ) + String.raw`(?<value>(?<==)[\w+/=%-]{24,200}|[\w-]{24,200})`,
  "g",
);

export const apiKey: Rule = {
  id: "secret.api_key",
  category: "secret",
  group: "credentials",
  label: "API_KEY",
  title: "API key",
  reason: "Anyone who holds this key can use the account it belongs to.",
  examples: {
    match: [`My key is sk-proj-${fake(48)}`, `AKIA${fake(16, "upper")}`, `git push with ghp_${fake(36)} fails`],
    ignore: [`sk-${"x".repeat(40)}`, "sk-ant-your-api-key-goes-right-here", "pip install sk-learn", `task-${fake(24)}`],
  },
  *find(text) {
    const isKey = ({ value }: Candidate): boolean =>
      !MASKED.test(value) && HAS_RANDOM_TAIL.test(value.slice(6)) && !isWords(value);
    yield* spansOf(text, KEY, isKey, longTokens(text));
    yield* spansOf(text, IN_ADDRESS, ({ value }) => looksRandom(value) && !isStandIn(value));
  },
};
