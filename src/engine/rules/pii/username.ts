import { around } from "../../text/search";
import type { Rule, Span } from "../../types";
import { after, anyOf, before, spansOf } from "../pattern";

const HOME = anyOf(
  String.raw`(?<![\w.@])(?:/(?:export|var|usr|data|mnt|nfs))?/home/`,
  String.raw`(?<![a-z\d.]{2}(?<!mnt/c))[/\\](?:Users|Documents and Settings)(?:/|\\{1,2})`,
  String.raw`(?<=\s)user(?:name)?=(?=\p{Ll}{3,}\.\p{Ll}{3,}(?:\s|$))`,
);
const LOGIN = String.raw`\p{L}[\p{L}\d]{0,19}(?:[._-]\p{L}[\p{L}\d]{1,19}){0,2}(?<=[^/\\]{3})`;
const ACCOUNT = new RegExp(
  String.raw`${HOME}(?<value>\p{Lu}\p{Ll}+ \p{Lu}\p{Ll}+(?=[/\\])|${LOGIN})(?![\p{L}\w-]|\.\w)`,
  "gu",
);
const MENTION =
  /(?<![^\s(])@(?<value>\p{Ll}{2,20}\.\p{Ll}{2,20}(?:-\p{Ll}{2,20})?|[a-z][a-z\d_]{3,29})(?![\w(/@-]|\.\w)/gu;
/** As in a prompt or after `ssh`. With a dot in the host it is an email address. */
const MACHINE = /@[A-Za-z][\w-]{1,40}(?![\w(-]|\.\w)/g;
const AT_MACHINE = new RegExp(
  String.raw`(?<![\w./@-])\p{Ll}{3,20}(?:[._]\p{Ll}{3,20})?\d{0,4}(?=${MACHINE.source})`,
  "gu",
);
const PROFILE = new RegExp(
  anyOf(
    String.raw`linkedin\.com/in/|xing\.com/profile/|reddit\.com/u(?:ser)?/|(?:tiktok\.com|threads\.(?:net|com))/@|\bt\.me/`,
    String.raw`bsky\.app/profile/|venmo\.com/u/|paypal\.me/|calendly\.com/|(?:medium\.com|mastodon\.\w+)/@(?=[\w.-]+/?(?![\w./-]))`,
    // Further down lie posts and projects, which are published.
    String.raw`\b(?:instagram|facebook|twitter|x|github|gitlab|vk|pinterest)\.com/(?=[\w.-]+/?(?![\w./-]))`,
  ) + String.raw`(?<value>[\p{L}\d%_.-]{2,79}[\p{L}\d_])`,
  "giu",
);
const SERVICE = "insta(?:gram)?|ig|twitter|tiktok|telegram|snap(?:chat)?|discord|venmo|handle|user ?name";
const HANDLE = new RegExp(
  String.raw`\b(?:${SERVICE}|(?:follow|dm|find|ping|tag) (?:me|her|him))(?: (?:is|at|on|name|account|${SERVICE})){0,3}:? @(?<value>\w[\w.]{1,28}\w)(?![\w(/])`,
  "gi",
);

const NOT_A_PERSON = new RegExp(
  String.raw`(?:^|[._ ])${anyOf(
    "your|my|user|users|username|name|first|last|admin|test|app|build|deploy|service|runner|default|all|public|shared",
    "root|ubuntu|debian|centos|vagrant|jovyan|node|www|web|git|guest|administrator|owner|desktop|docker|jenkins|circleci|travis",
    "linuxbrew|vscode|codespace|hadoop|oracle|postgres|kali|foo|someone|you|xxx+|home|index|main|src|site|lib|bin|data|project",
    "ec2-user|appuser|azureuser|cloudshell|developer|runneradmin|sandbox|usuario|benutzer|share|sharer|login|explore|settings|features",
    "here|channel|everyone",
    "com|org|net|edu|gov|io|dev|social|co|ai|js|ts|py|md|txt|json|html|php|css|id|title|value|type|url|team|bot|self|this|request|config|args|settings",
  )}\d*(?:$|[._ ])`,
  "i",
);
const CODE_SIGN =
  /[={}<>;|`]|\w\(|^\s*(?:\*|\/\/|#)|\b(?:decorat|annotat|directive|variable|param|return|method|function|class|import|quer[yi]|macro|css|sql|python|java|rule|syntax)/i;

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
      "/home/i.carvalho/notes",
      "ask @tomasz.wrona about the release",
      "linkedin.com/in/ines-carvalho",
      "ssh ines.carvalho@build01",
      "ines.carvalho@laptop:~$ ls",
      "login ok user=ines.carvalho",
      "C:\\Users\\icarvalho\\AppData",
      "her Instagram is @ines_c92",
      "https://github.com/icarvalho",
    ],
    ignore: [
      "/home/ubuntu/app",
      "https://github.com/nodejs/node",
      "C:\\Users\\your_name\\Desktop",
      "@pytest.fixture\ndef client():",
      "npm i lodash.merge@latest",
      "mail @gmail.com too",
    ],
  },
  *find(text) {
    const near = around(text, /@|user(?:name)?=|\/home\/|(?:Users|Settings)[/\\]|\.(?:com|me|app)\//g, 90);
    yield* spansOf(text, ACCOUNT, ({ value }) => !NOT_A_PERSON.test(value), near);
    const nearMachines = around(text, MACHINE, 45);
    yield* spansOf(
      text,
      AT_MACHINE,
      (found) => !NOT_A_PERSON.test(found.value) && isAtMachine(text, found),
      nearMachines,
    );
    for (const pattern of [PROFILE, HANDLE]) {
      yield* spansOf(
        text,
        pattern,
        ({ value }) => !/your|name|example/i.test(value) && !NOT_A_PERSON.test(value.replace(/\.bsky\.social$/, "")),
        near,
      );
    }
    yield* spansOf(
      text,
      MENTION,
      (found) => !NOT_A_PERSON.test(found.value) && isInSentence(before(text, found, 80), after(text, found, 80)),
      near,
    );
  },
};
