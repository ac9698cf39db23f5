import { blendsIn, TINY, WHITE } from "./colour";
import type { Reader, Section } from "./extract";
import { Unreadable } from "./gaps";
import { readParts, type Part } from "./parts";
import { bitmapFile } from "./pictures/metafile";
import { decodeAs, encodingOfCodePage } from "./text";

interface Group {
  /** Where text goes: nowhere, one of the two tables, an embedded file, or a section of the extract. */
  to: "skip" | "fonts" | "colours" | "file" | Section["kind"];
  hidden: boolean;
  /** It is a property of a shape, and most of those are measures. */
  isOfShape?: boolean;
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
  // Styles, numbering, themes, settings, and a second form of a picture for older readers.
  [
    /^(?:stylesheet|latentstyles|list(?:override)?table|pn(?!g)\w*|themedata|colorschememapping|datastore|rsidtbl)$/,
    "skip",
  ],
  [
    /^(?:xmlnstbl|generator|wgrffmtfilter|datafield|blipuid|bkmk\w+|sn|nonshppict|objclass|mhtmltag|htmltag|fchars|lchars)$/,
    "skip",
  ],
  [/^(?:pict|objdata)$/, "file"],
  [/^(?:sp|sv|picprop)$/, "details"],
  [/^(?:header|footer)[lrf]?$/, "margins"],
  [/^footnote$/, "notes"],
  [/^(?:annotation|atnauthor)$/, "comments"],
  [
    /^(?:title|subject|author|operator|company|keywords|doccomm|fldinst|docvar|userprops|revtbl|manager|category)$/,
    "details",
  ],
  [/^(?:shpinst|shptxt|shppict|nesttableprops)$/, "body"],
];
const CHARSETS: Record<number, number> = {
  ...{ 128: 932, 129: 949, 134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258 },
  ...{ 177: 1255, 178: 1256, 186: 1257, 204: 1251, 222: 874, 238: 1250 },
};
const COMPOUND = "d0cf11e0";

/** A picture's or an object's bytes. An object has a header, which names its program, before its compound file. */
function fileOf(written: string): Uint8Array {
  const hex = written.replace(/[^\da-f]/gi, "").toLowerCase();
  const start = hex.startsWith("01050000") ? Math.max(0, hex.indexOf(COMPOUND)) : 0;
  const byteAt = (at: number): number => parseInt(hex.slice(start + 2 * at, start + 2 * at + 2), 16);
  const bytes = Uint8Array.from({ length: (hex.length - start) >> 1 }, (_, at) => byteAt(at));
  return hex.startsWith("28000000") ? bitmapFile(bytes) : bytes;
}

export const readRtf: Reader = async (bytes, reading) => {
  const { out } = reading;
  const files: (string | Uint8Array)[] = [];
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
    if (group.to === "skip" || group.to === "file" || group.to === "fonts" || group.to === "colours") return;
    if (group.isOfShape && !/\p{L}|\d{12}|\d{4} \d{4}|\n/u.test(text)) return;
    length += text.length;
    out.expect(length);
    const unseen =
      group.hidden || group.size <= 2 * TINY || blendsIn(colours[group.ink], colours[group.paper] ?? WHITE);
    if (!texts.has(group.to)) texts.set(group.to, []);
    texts.get(group.to)!.push({ text, unseen });
  }

  function flush(): void {
    if (pending.length) say(decodeAs(Uint8Array.from(pending), encodingOfCodePage(fonts.get(group.font) ?? codePage)));
    pending = [];
  }

  function control(word: string, number: number | undefined): void {
    // What other readers may pass over is read too, unless it describes a font.
    const unknown = optional && (group.to === "fonts" ? "skip" : "details");
    const destination = DESTINATIONS.find(([names]) => names.test(word))?.[1] ?? unknown;
    optional = word === "*";
    if (destination && group.to !== "skip") {
      group.to = destination;
      group.isOfShape = word === "sv";
      if (destination === "file") files.push("");
      else if (destination !== "colours") say("\n");
    } else if (Object.hasOwn(CHARACTERS, word)) say(CHARACTERS[word]!);
    else if (word === "u") {
      say(String.fromCharCode((number ?? 0) & 0xffff));
      skipping = group.fallback;
    } else if (word === "v" || word === "deleted") group.hidden = number !== 0;
    else if (word === "plain") Object.assign(group, { hidden: false, size: 24, ink: 0, paper: 0 });
    else if (number === undefined) return;
    else if (word === "bin") {
      const start = TOKEN.lastIndex;
      TOKEN.lastIndex += Math.max(0, number);
      if (group.to !== "skip") files.push(bytes.subarray(start, TOKEN.lastIndex));
    } else if (word === "uc") group.fallback = number;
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
    if (plain && group.to === "file") {
      const last = files.at(-1);
      if (typeof last === "string") files[files.length - 1] = last + plain;
    } else if (hex || plain) {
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
  const parts = files.map((file, at): Part => [`#${at + 1}`, typeof file === "string" ? fileOf(file) : file]);
  await readParts(parts, reading);
  if (groups.length > 0) throw new Unreadable("damaged");
  return undefined;
};
