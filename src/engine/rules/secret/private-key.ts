import type { Rule } from "../../types";
import { anyOf, spansOf } from "../pattern";
import { fake } from "./fake";

const marker = (edge: string): string => `-{4,5} ?${edge} (?:[A-Z0-9]{1,12} ){0,3}PRIVATE KEY(?: BLOCK)? ?-{4,5}`;
/** In JSON and source code the lines are joined by a written \n, quotes and plus signs. */
const JOINT = String.raw`(?:[\s"'+,>#]|\\{1,4}[nr"]|&#(?:10|13|x[AD]);|<br ?/?>){1,40}`;
/** A log puts its time, its level or its container's name before each line. */
const LOG_PREFIX = String.raw`(?:(?<=\n)(?=[^\n]{0,60}(?:\d:\d\d|[|\]]))[^\n]{1,120}[ \t](?=\S+(?:\r?\n|$)|-{4,5} ?END))?`;
const BREAK = JOINT + LOG_PREFIX;
const HEADER = String.raw`(?:Proc-Type|DEK-Info|Version|Comment): [^\n\\]{1,100}`;
const LINE = String.raw`(?:[A-Za-z0-9/=]|\\/)(?:[A-Za-z0-9+/=]|\\/){15,20000}(?![A-Za-z0-9+/=])`;
const SHORT_LINE = String.raw`[A-Za-z0-9+/=.]{1,64}`;

/** A key that was cut short has no END line, and is still most of a key. */
const PEM = new RegExp(
  `${marker("BEGIN")}(?:${BREAK}${HEADER}){0,4}(?:${BREAK})?${LINE}(?:${BREAK}${LINE}){0,400}` +
    anyOf(`(?:${BREAK}${SHORT_LINE}){0,3}(?:${BREAK})?${marker("END")}`, `${BREAK}[A-Za-z0-9+/]{1,15}={1,2}`, ""),
  "g",
);
const PUTTY =
  /Private-Lines: \d{1,3}\s{1,2}(?<value>[A-Za-z0-9+/=]{16,64}(?:\r?\n[A-Za-z0-9+/=]{4,64}(?![\w-])){0,100})/g;

const armour = (edge: string): string => `-----${edge} RSA PRIVATE KEY-----`;

export const privateKey: Rule = {
  id: "secret.private_key",
  category: "secret",
  group: "credentials",
  label: "PRIVATE_KEY",
  title: "Private key",
  reason: "A private key lets its holder sign in, sign and decrypt as its owner.",
  examples: {
    match: [`${armour("BEGIN")}\n${fake(64)}\n${fake(22)}==\n${armour("END")}`, `${armour("BEGIN")}\n${fake(64)}`],
    ignore: [`The file starts with ${armour("BEGIN")} and will not load`, `-----BEGIN PUBLIC KEY-----\n${fake(64)}`],
  },
  *find(text) {
    if (text.includes("PRIVATE KEY")) yield* spansOf(text, PEM);
    if (text.includes("Private-Lines")) yield* spansOf(text, PUTTY);
  },
};
