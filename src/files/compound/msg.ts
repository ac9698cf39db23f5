// An Outlook item, by [MS-OXMSG]: a stream for each property, named by its id and type. Each recipient and each
// attachment is a storage of such streams.
import { decompressRTF } from "@kenjiuno/decompressrtf";
import { decodeWords } from "postal-mime";
import { joinedBytes, viewOf } from "../bytes";
import { MECHANICAL_HEADER } from "../eml";
import type { Reading } from "../extract";
import { collectHtml } from "../html";
import { readParts, type Part } from "../parts";
import { decodeFile } from "../plain";
import { collectScraps } from "../scraps";
import { sniff } from "../sniff";
import { decodeAs } from "../text";
import type { Streams } from "./container";

const PROPERTY = /^__substg1\.0_(\w{4})(\w{4})/;
const WIDE = /^[01]01F$/;
const NARROW = /^[01]01E$/;
const IDS = { body: "1000", richBody: "1009", html: "1013", headers: "007D", attached: "3701" };
const PEOPLE = [
  { label: "From", name: "0C1A", addresses: ["5D01", "0C1F"] },
  { label: "To", name: "3001", addresses: ["39FE", "3003"] },
];
const FILE_NAMES = ["3707", "3704", "3001"];
/** A label tells the rules what a value is. */
const LABELS: [label: string, ids: RegExp][] = [
  ["Subject", /^0037$/],
  ["First name", /^3A06$/],
  ["Surname", /^3A11$/],
  ["Full name", /^3A(?:44|48|30|4E|4F|58)$/],
  ["Phone", /^3A(?:0[289]|1[A-F]|2[1345EF]|57)$/],
  ["Street address", /^3A(?:15|29|5D|63)$/],
  ["National id", /^3A07$/],
  ["Company", /^3A16$/],
];
/** Ids of messages and of Exchange's directory, kinds of address, and an attachment's type and icon. */
const MECHANICAL = /^(?:001A|0064|007[57]|0C1E|3002|1035|1039|1042|3703|3709|370E|3712|0071|0E58|0E59)$/;
const ADDRESS_BOOK_KEY = /^(?:300B|003[BF]|004[13]|005[12]|0C1[9D]|0FF[69F]|5FF7)$/;
const THEME = /^PK[^]{28}\[Content_Types\]|<a:clrMap /;
const DIRECTORY_NAME = /\/o=[^/]+\/ou=/i;
const BIRTHDAY = 0x3a420040;
/** A time is in tenths of a microsecond since 1601. */
const MS_BEFORE_1970 = 11_644_473_600_000;
/** A birthday is saved as midnight where the person lives, which is within half a day of midnight in UTC. */
const HALF_DAY_MS = 43_200_000;

function birthdayIn(fixed: Uint8Array = new Uint8Array()): string | undefined {
  const view = viewOf(fixed);
  for (let at = fixed.length - 16; at >= 0; at -= 16) {
    if (view.getUint32(at, true) !== BIRTHDAY) continue;
    const time = Number(view.getBigUint64(at + 8, true) / 10_000n) - MS_BEFORE_1970;
    return new Date(time + HALF_DAY_MS).toJSON()?.slice(0, 10);
  }
  return undefined;
}

async function propertiesOf(
  streams: Streams,
  reading: Reading,
): Promise<{ texts: Map<string, string>; binary: Part[] }> {
  const all = [...streams].flatMap(([path, content]) => {
    const [, id, type] = (path.includes("/") ? undefined : PROPERTY.exec(path)) ?? [];
    return id && type ? [{ id, type, content }] : [];
  });
  const narrow = joinedBytes(all.filter(({ type }) => NARROW.test(type)).map(({ content }) => content));
  const { encoding } = await decodeFile(narrow.filter(Boolean), reading);
  const texts = new Map<string, string>();
  const binary: Part[] = [];
  for (const { id, type, content } of all) {
    if (!WIDE.test(type) && !NARROW.test(type)) binary.push([id, content]);
    else {
      const text = decodeAs(content, WIDE.test(type) ? "utf-16le" : encoding).replace(/[^\P{Cc}\s]/gu, "");
      texts.set(id, texts.has(id) ? `${texts.get(id)}\n${text}` : text);
    }
  }
  return { texts, binary };
}

/** Reads the properties of a message, a contact, a recipient or an attachment. */
export async function readMsg(streams: Streams, reading: Reading): Promise<void> {
  const { out } = reading;
  const { texts, binary } = await propertiesOf(streams, reading);
  const first = (ids: string[]): string => ids.map((id) => texts.get(id)).find(Boolean) ?? "";
  const said = new Set([IDS.body, IDS.html, IDS.headers].map((id) => texts.get(id)));

  out.section("details");
  for (const { label, name, addresses } of PEOPLE.filter((person) => first(person.addresses))) {
    const address = DIRECTORY_NAME.test(first(addresses)) ? "" : first(addresses);
    out.once(`${label}: ${first([name])} <${address}>`);
    said.add(first([name])).add(address);
  }
  for (const [label, ids] of LABELS) for (const [id, text] of texts) if (text && ids.test(id)) out.once(text, label);
  const birthday = birthdayIn(streams.get("__properties_version1.0"));
  if (birthday) out.once(birthday, "Date of birth");
  out.section("text");
  out.add(first([IDS.body]));
  out.section("body");
  const page = binary.find(([id]) => id === IDS.html)?.[1];
  const html = page ? (await decodeFile(page.filter(Boolean), reading)).text : first([IDS.html]);
  await collectHtml(html, reading, false);

  out.section("details");
  for (const line of first([IDS.headers]).split(/\r?\n(?![ \t])/)) {
    if (!MECHANICAL_HEADER.test(line.split(":", 1)[0]!.toLowerCase())) out.once(decodeWords(line));
  }
  for (const [id, text] of texts)
    if (!MECHANICAL.test(id) && !said.has(text) && !DIRECTORY_NAME.test(text)) out.once(text);
  const parts: Part[] = [];
  for (const [id, content] of binary.filter(
    ([id]) => id !== IDS.html && !MECHANICAL.test(id) && !ADDRESS_BOOK_KEY.test(id),
  )) {
    if (id === IDS.attached) parts.push([first(FILE_NAMES) || "attachment", content]);
    else if (id === IDS.richBody) parts.push(["RTF", Uint8Array.from(decompressRTF([...content]))]);
    else if (THEME.test(decodeAs(content.subarray(0, 200), "utf-8"))) continue;
    else if (sniff(content) === "text") collectScraps(content, out);
    else parts.push([id, content]);
  }
  await readParts(parts, reading);
}
