import type { Rule } from "../../types";
import { anyOf, candidates, spansOf } from "../pattern";
import { fake } from "./fake";
import { isStandIn, looksRandom } from "./stand-in";

const CREDENTIAL = String.raw`(?<value>[\w+/~|:.-]{7,8000}[\w+/]={0,2})`;
const HEADER = new RegExp(
  anyOf(
    String.raw`authorization\\?["']?\]?(?: ?[:=,] ?| )\\?["'\x60]?(?:(?:bearer|basic|token|bot|oauth|ntlm|negotiate|ssws|splunk|[a-z-]{0,20}(?:key|token)(?:-v\d)?) )?`,
    // https://hexdocs.pm/macfly/readme.html
    String.raw`\b(?:bearer|FlyV1|sso-key|ApiKey-v1) `,
  ) + CREDENTIAL,
  "gi",
);

export const authorization: Rule = {
  id: "secret.authorization",
  category: "secret",
  group: "credentials",
  label: "TOKEN",
  title: "Authorization header",
  reason: "Anyone who repeats this header is signed in as you.",
  examples: {
    match: [`curl -H "Authorization: Bearer ${fake(32)}"`, `Authorization: Basic ${btoa(`ana:${fake(8)}`)}`],
    ignore: ["Authorization: Bearer YOUR_ACCESS_TOKEN", "Authorization: Bearer ${token}", "Use bearer authentication"],
  },
  find: (text) =>
    spansOf(text, HEADER, ({ value, match }) => {
      const isBasic = /basic /i.test(match[0]) && /^[A-Za-z\d+/]+=*$/.test(value) && /.[A-Z\d]/.test(value);
      return !isStandIn(value) && (isBasic || (value.length >= 12 && looksRandom(value)));
    }),
};

const COOKIE_LINE = /(?:\bcookie["']?: ?["']?|(?:--cookie| -b) ["'])(?<value>[\w.-]{1,80}=[^\n"']{1,8000})/gi;
const PAIR = /(?:^|; ?)(?<name>[\w.-]{1,80})=(?<value>[^;\s]{12,})/g;
const SESSION_COOKIE = /\b(?:(?:php|j|asp\.net_)?sess(?:ion)?_?id|connect\.sid)=(?<value>[\w%.:+/=-]{16,4000})/gi;
const ANALYTICS = /^(?:_ga|_gid|_gcl|_fbp|_hj|__utm|expires|path|domain)/i;

export const cookie: Rule = {
  id: "secret.cookie",
  category: "secret",
  group: "credentials",
  label: "COOKIE",
  title: "Session cookie",
  reason: "A session cookie signs its holder in without a password or a second factor.",
  examples: {
    match: [`Cookie: theme=dark; sid=${fake(32)}`, `JSESSIONID=${fake(32, "hex")}`],
    ignore: ["Cookie: theme=dark; lang=en-GB", "Set-Cookie: sid=<session-id>; HttpOnly"],
  },
  *find(text) {
    for (const line of candidates(text, COOKIE_LINE)) {
      for (const { start, end, value, match } of candidates(line.value, PAIR)) {
        if (ANALYTICS.test(match.groups!.name!) || isStandIn(value) || !looksRandom(value)) continue;
        yield { start: line.start + start, end: line.start + end };
      }
    }
    yield* spansOf(text, SESSION_COOKIE, ({ value }) => looksRandom(value));
  },
};
