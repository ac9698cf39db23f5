import { blendsIn, TINY, WHITE } from "./colour";
import type { Reader, Section } from "./extract";
import { Unreadable } from "./gaps";
import { decodeAs, isEncoding } from "./text";

interface Group {
  /** Where text goes: nowhere, one of the two tables, or a section of the extract. */
  to: "skip" | "fonts" | "colours" | Section["kind"];
  hidden: boolean;
  size: number;
  ink: number;
  paper: number;
  font: number;
  /** How many characters follow a Unicode one, for readers that do not know it. */
  fallback: number;
}

const TOKEN = /\\([a-z]{1,32})(-?\d{1,10})? ?|\\'([\da-f]{2})|\\([^])|([{}])|([^\\{}\r\n]+)|[\r\n]+/iy;
const CHARACTERS: Partial<Record<string, string>> = {
  ...{ par: "\n", line: "\n", row: "\n", sect: "\n", page: "\n", "\n": "\n", "\r": "\n", tab: "\t", cell: "\t" },
  ...{ emdash: "—", endash: "–", bullet: "•", lquote: "‘", rquote: "’", ldblquote: "“", rdblquote: "”" },
  ...{ "~": " ", _: "-", "\\": "\\", "{": "{", "}": "}" },
};
const DESTINATIONS: [RegExp, Group["to"]][] = [
  [/^fonttbl$/, "fonts"],
  [/^colortbl$/, "colours"],
  [/^(?:stylesheet|listtable|listoverridetable|pict|objdata|sp)$/, "skip"],
  [/^(?:header|footer)[lrf]?$/, "margins"],
  [/^footnote$/, "notes"],
  [/^(?:annotation|atnauthor)$/, "comments"],
  [/^(?:title|subject|author|operator|company|keywords|doccomm|fldinst|docvar|userprops|revtbl)$/, "details"],
  [/^(?:shpinst|shptxt)$/, "body"],
];
const CHARSETS: Record<number, number> = {
  ...{ 128: 932, 129: 949, 134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258 },
  ...{ 177: 1255, 178: 1256, 186: 1257, 204: 1251, 222: 874, 238: 1250 },
};
const CODE_PAGES: Record<number, string> = { 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5", 65001: "utf-8" };

export const readRtf: Reader = (bytes, { out }) => {
  // One character for each byte, at the same offset.
  const source = decodeAs(bytes, "windows-1252");
  const texts = new Map<Group["to"], { text: string; unseen: boolean }[]>([["body", []]]);
  const fonts = new Map<number, number>();
  const colours = [] as (number | undefined)[];
  const groups: Group[] = [];
  let group: Group = { to: "body", hidden: false, size: 24, ink: 0, paper: 0, font: 0, fallback: 1 };
  let codePage = 1252;
  let skipping = 0;
  let optional = false;
  let length = 0;
  let colour: number | undefined;
  let pending: number[] = [];

  function say(text: string): void {
    if (group.to === "colours") {
      for (let ends = text.split(";").length - 1; ends > 0; ends--) {
        colours.push(colour);
        colour = undefined;
      }
    }
    if (group.to === "skip" || group.to === "fonts" || group.to === "colours") return;
    length += text.length;
    out.expect(length);
    const unseen =
      group.hidden || group.size <= 2 * TINY || blendsIn(colours[group.ink], colours[group.paper] ?? WHITE);
    if (!texts.has(group.to)) texts.set(group.to, []);
    texts.get(group.to)!.push({ text, unseen });
  }

  function flush(): void {
    const page = fonts.get(group.font) ?? codePage;
    const encoding = CODE_PAGES[page] ?? `windows-${page}`;
    if (pending.length) say(decodeAs(Uint8Array.from(pending), isEncoding(encoding) ? encoding : "windows-1252"));
    pending = [];
  }

  function control(word: string, number: number | undefined): void {
    const destination = DESTINATIONS.find(([names]) => names.test(word))?.[1] ?? (optional ? "skip" : undefined);
    optional = word === "*";
    if (word === "pict" || word === "objdata") out.gap("pictures");
    if (destination && group.to !== "skip") {
      group.to = destination;
      if (destination !== "colours") say("\n");
    } else if (Object.hasOwn(CHARACTERS, word)) say(CHARACTERS[word]!);
    else if (word === "u") {
      say(String.fromCharCode((number ?? 0) & 0xffff));
      skipping = group.fallback;
    } else if (word === "v" || word === "deleted") group.hidden = number !== 0;
    else if (word === "plain") Object.assign(group, { hidden: false, size: 24, ink: 0, paper: 0 });
    else if (number === undefined) return;
    else if (word === "bin") TOKEN.lastIndex += Math.max(0, number);
    else if (word === "uc") group.fallback = number;
    else if (word === "f") group.font = number;
    else if (word === "fs") group.size = number;
    else if (word === "cf") group.ink = number;
    else if (/^(?:highlight|cb|chcbpat|cbpat|clcbpat)$/.test(word)) group.paper = number;
    else if (word === "ansicpg") codePage = number;
    else if (word === "fcharset" && CHARSETS[number]) fonts.set(group.font, CHARSETS[number]);
    else if (/^(?:red|green|blue)$/.test(word)) colour = ((colour ?? 0) << 8) | (number & 255);
  }

  TOKEN.lastIndex = source.indexOf("{");
  for (let token; (token = TOKEN.exec(source));) {
    const [, word, number, hex, symbol, brace, plain] = token;
    if (hex || plain) {
      const run = hex ? [parseInt(hex, 16)] : bytes.subarray(token.index, token.index + plain!.length);
      if (group.to !== "skip") for (let at = skipping; at < run.length; at++) pending.push(run[at]!);
      skipping = Math.max(0, skipping - run.length);
    } else if (word ?? symbol ?? brace) {
      flush();
      skipping = 0;
      if (brace === "{") groups.push({ ...group });
      else if (brace === "}") group = groups.pop() ?? group;
      else control((word ?? symbol)!, number === undefined ? undefined : Number(number));
    }
  }
  flush();

  for (const [kind, pieces] of texts) {
    out.section(kind as Section["kind"]);
    for (const { text, unseen } of pieces) out.add(text, unseen);
  }
  if (groups.length > 0) throw new Unreadable("damaged");
  return undefined;
};
