// An Outlook message, by [MS-OXMSG]: a stream for each property, named by its id and type, and a folder for each
// recipient and attachment.
import type { Reading } from "../extract";
import { LIMITS } from "../gaps";
import { collectHtml } from "../html";
import { decodeAs, guessEncoding } from "../text";
import type { Streams } from "./container";

const PROPERTY = "__substg1.0_";
const SUBJECT = "0037";
const HEADERS = "007D";
const SENDER = { name: "0C1A", addresses: ["5D01", "0C1F"] };
const RECIPIENT = { name: "3001", addresses: ["39FE", "3003"] };
const BODY = "1000";
const RICH_BODY = "1009";
const HTML_BODY = "1013";
const ATTACHED = "3701";
const FILE_NAMES = ["3707", "3704", "3001"];

function decoded(bytes: Uint8Array): string {
  try {
    return decodeAs(bytes, "utf-8", true);
  } catch {
    return decodeAs(bytes, guessEncoding(bytes));
  }
}

function textAt(streams: Streams, folder: string, id: string): string {
  const path = folder + PROPERTY + id;
  const wide = streams.get(`${path}001F`);
  const narrow = streams.get(`${path}001E`) ?? streams.get(`${path}0102`);
  return (wide ? decodeAs(wide, "utf-16le") : narrow ? decoded(narrow) : "").replaceAll("\0", "");
}

function foldersIn(streams: Streams, folder: string, prefix: string): string[] {
  const paths = [...streams.keys()].filter((path) => path.startsWith(folder + prefix));
  return [...new Set(paths.map((path) => path.slice(0, path.indexOf("/", folder.length) + 1)))].filter(Boolean).sort();
}

export async function readMsg(streams: Streams, reading: Reading, folder = ""): Promise<void> {
  const { out } = reading;
  const text = (id: string, within = folder): string => textAt(streams, within, id);
  const first = (ids: string[], within: string): string => ids.map((id) => text(id, within)).find(Boolean) ?? "";
  const person = (ids: typeof SENDER, within: string): string =>
    `${text(ids.name, within)} <${first(ids.addresses, within)}>`;

  out.section("details");
  out.add(`From: ${person(SENDER, folder)}\n`);
  for (const recipient of foldersIn(streams, folder, "__recip_")) out.add(`To: ${person(RECIPIENT, recipient)}\n`);
  out.add(`Subject: ${text(SUBJECT)}\n`);
  // The other headers repeat those above, or are ids and signatures.
  for (const line of text(HEADERS).match(/^(?:Received|Reply-To|Return-Path|X-Originating-IP):.*/gim) ?? []) {
    out.add(`${line}\n`);
  }
  out.section("text");
  out.add(text(BODY));
  out.section("body");
  collectHtml(text(HTML_BODY), out, false);
  if (!text(BODY) && !text(HTML_BODY) && streams.has(`${folder}${PROPERTY}${RICH_BODY}0102`)) out.gap("unknown");

  for (const attachment of foldersIn(streams, folder, "__attach_")) {
    const name = first(FILE_NAMES, attachment) || "attachment";
    const content = streams.get(`${attachment}${PROPERTY}${ATTACHED}0102`);
    const enclosed = `${attachment}${PROPERTY}${ATTACHED}000D/`;
    if (content) await reading.nested(name, content);
    else if (foldersIn(streams, attachment, PROPERTY).includes(enclosed))
      await readEnclosed(streams, reading, enclosed, name);
  }
}

async function readEnclosed(streams: Streams, reading: Reading, folder: string, name: string): Promise<void> {
  const { out } = reading;
  if (out.path.length >= LIMITS.depth) return out.gap("depth");
  out.path.push(name);
  try {
    // The same folder may hold an embedded object, which has no properties of a message.
    if ([...streams.keys()].some((path) => path.startsWith(folder + PROPERTY))) await readMsg(streams, reading, folder);
    else out.gap("unknown");
  } finally {
    out.path.pop();
  }
}
