import { occurrences } from "../../text/occurrences";
import type { Rule } from "../../types";
import { anyOf, before, candidates, type Candidate } from "../pattern";
import { privateIp } from "../pii/ip";

const work = { category: "pii", group: "work", appliesTo: ["own", "untrusted"] } satisfies Partial<Rule>;

const LABEL = String.raw`[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?`;
const INSIDE = "(?:internal|intranet|intra|corp|lan|local|localdomain|private|home\\.arpa|svc)";
const DOMAIN = new RegExp(
  String.raw`(?<![\w.-])(?:${LABEL}\.){1,8}${anyOf(INSIDE, String.raw`(?:${INSIDE}|int|ad)\.(?!com?\.)${LABEL}\.(?:co\.)?[a-z]{2,3}`)}(?![\w(-]|\.\w)`,
  "gi",
);
const BARE = String.raw`(?<value>[A-Za-z][A-Za-z\d-]{2,62})(?![\w-]|\.\w|/\d\.)`;
/** Where a machine is named by one word: in a system log, a prompt, a setting, a share or an address. */
const BY_PLACE = new RegExp(
  anyOf(
    String.raw`(?<=^|\n)(?:[A-Z][a-z]{2} [ \d]?\d \d\d:\d\d:\d\d|\d{4}-\d\d-\d\dT[\d:.+Z-]{8,25}) (?=\S+ [\w./-]+(?:\[\d+\])?: )`,
    String.raw`\w@(?=[\w-]+(?::[~/]| [~/]))|\bssh (?:[\w.-]+@|(?=\S*\d))`,
    String.raw`(?:[Hh]ost(?:name)?|HOST(?:NAME)?|[Ss]erver)["']? ?[=:] ?["']?(?=\S*[\d-])`,
    String.raw`(?<![\w\\])\\\\(?=[\w-]+\\)|://(?:[^\s/@]{1,200}@)?`,
  ) + BARE,
  "g",
);
/** The same on every machine, so an answer needs them as they are. */
const EVERYWHERE =
  /^(?:localhost(?:\.localdomain)?|(?:host|gateway)\.docker\.internal|metadata\.google\.internal|kubernetes\.default\..*|(?:svc\.)?cluster\.local|host(?:name)?|server|user|INFO|WARN|ERROR|DEBUG)$/i;
/** Code has such names too, as in `threading.local`, `.env.local` and a Java package. */
const OF_CODE = /^(?:com|org|java|jdk|sun|android|kotlin|self|this|threading|settings|config|env)\./;

const isHost = (text: string, host: Candidate): boolean =>
  !EVERYWHERE.test(host.value) && !OF_CODE.test(host.value) && !/\b(?:import|package) $/.test(before(text, host));

export const internalHost: Rule = {
  ...work,
  id: "pii.internal_host",
  label: "HOST",
  title: "Name of an internal machine",
  reason: "It shows how your network is laid out, and often whose it is.",
  examples: {
    match: [
      "connect to db-03.prod.internal:5432",
      "https://jira.corp.example.com/browse/OPS-1",
      "Mar  4 10:02:11 edge-07 sshd[811]: Connection closed",
      "deploy@build01:~$ ls",
    ],
    ignore: [
      "https://docs.python.org/3/",
      "http://localhost:3000",
      "at jdk.internal.reflect.Method",
      "cp .env.local x",
    ],
  },
  *find(text) {
    const hosts = [...candidates(text, DOMAIN), ...candidates(text, BY_PLACE)].filter((host) => isHost(text, host));
    yield* hosts;
    // A log also calls a machine by its first word alone. A plain word may as well be a program's name.
    const short = hosts.map(({ value }) => value.split(".", 1)[0]!).filter((name) => /[a-z].*[\d-]/i.test(name));
    yield* occurrences(text, [...new Set(short)]);
  },
};

const OF_A_NETWORK = /^(?:10\.|192\.168\.|172\.|100\.|f[cde])(?!.*\.0\.0$)/i;

export const internalIp: Rule = {
  ...work,
  id: "pii.internal_ip",
  label: "PRIVATE_IP",
  title: "Address of an internal machine",
  reason: "It shows how your network is laid out.",
  examples: {
    match: ["upstream 10.12.4.31:8080", "192.168.7.20"],
    ignore: ["127.0.0.1", "0.0.0.0", "255.255.255.0", "10.0.0.0/8"],
  },
  find: (text) => [...privateIp.find(text)].filter(({ start, end }) => OF_A_NETWORK.test(text.slice(start, end))),
};
