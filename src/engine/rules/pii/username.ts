import { around } from "../../text/search";
import type { Rule, Span } from "../../types";
import { after, anyOf, before, spansOf } from "../pattern";

const TWO_WORDS = String.raw`\p{L}{2,20}(?:[._]\p{L}{2,20}){1,2}\d{0,4}`;
const ACCOUNT = new RegExp(
  String.raw`(?:(?<![\w.])/home/|[/\\]Users(?:/|\\{1,2})|(?<=\s)user(?:name)?=(?=\p{Ll}{3,}\.\p{Ll}{3,}(?:\s|$)))(?<value>${TWO_WORDS}|\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+(?=[/\\]))(?![\w.-])`,
  "gu",
);
const MENTION = /(?<![^\s(])@(?<value>\p{Ll}{2,20}\.\p{Ll}{2,20}(?:-\p{Ll}{2,20})?)(?![\w(/@-]|\.\w)/gu;
/** As in a prompt or after `ssh`. With a dot in the host it is an email address. */
const MACHINE = /@[A-Za-z][\w-]{1,40}(?![\w(-]|\.\w)/g;
const AT_MACHINE = new RegExp(String.raw`(?<![\w./@-])\p{Ll}{3,20}\.\p{Ll}{3,20}(?=${MACHINE.source})`, "gu");
const PROFILE = /linkedin\.com\/in\/(?<value>[\p{L}\d%-]{3,80})/giu;

const NOT_A_PERSON = new RegExp(
  String.raw`(?:^|[._ ])${anyOf(
    "your|my|user|users|username|name|first|last|admin|test|app|build|deploy|service|runner|default|all|public|shared",
    "com|org|net|edu|gov|io|dev|social|co|ai|js|ts|py|md|txt|json|html|php|css|id|title|value|type|url|team|bot|self|this|request|config|args|settings",
  )}(?:$|[._ ])`,
  "i",
);
const CODE_SIGN = /[={}<>;|]|\w\(/;

/** In code, `@` begins a decorator or a variable. A mention stands among words. */
function isInSentence(lead: string, rest: string): boolean {
  const line = lead.split("\n").at(-1)! + rest.split("\n", 1)[0]!;
  return !CODE_SIGN.test(line) && /\p{L}{2,}[\s,:]+\p{L}|\bcc\b/u.test(line);
}

const isAtMachine = (text: string, found: Span): boolean =>
  /\b(?:ssh|scp|sftp|rsync|mosh) [^\n]*$/.test(before(text, found, 80)) ||
  /^@[\w-]+(?::[~/]| ~)/.test(after(text, found, 45));

export const username: Rule = {
  id: "pii.username",
  category: "pii",
  group: "personal",
  label: "USERNAME",
  title: "Name in a folder, a handle or a profile link",
  reason: "An account that is called after a person says who they are.",
  examples: {
    match: [
      "/home/ines.carvalho/.ssh/config",
      "ask @tomasz.wrona about the release",
      "linkedin.com/in/ines-carvalho",
      "ssh ines.carvalho@build01",
      "ines.carvalho@laptop:~$ ls",
      "login ok user=ines.carvalho",
    ],
    ignore: [
      "/home/ubuntu/app",
      "C:\\Users\\your_name\\Desktop",
      "@pytest.fixture\ndef client():",
      "npm i lodash.merge@latest",
      "mail @gmail.com too",
    ],
  },
  *find(text) {
    const near = around(text, /@|user(?:name)?=|\/home\/|Users[/\\]|\.com\/in\//g, 90);
    yield* spansOf(text, ACCOUNT, ({ value }) => !NOT_A_PERSON.test(value), near);
    const nearMachines = around(text, MACHINE, 45);
    yield* spansOf(
      text,
      AT_MACHINE,
      (found) => !NOT_A_PERSON.test(found.value) && isAtMachine(text, found),
      nearMachines,
    );
    yield* spansOf(text, PROFILE, ({ value }) => !/your|name|example/i.test(value), near);
    yield* spansOf(
      text,
      MENTION,
      (found) => !NOT_A_PERSON.test(found.value) && isInSentence(before(text, found, 80), after(text, found, 80)),
      near,
    );
  },
};
