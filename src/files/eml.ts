import PostalMime, { decodeWords } from "postal-mime";
import { COPY_TYPES } from "./copy-types";
import { writeMail, type MailPart } from "./eml-writer";
import type { Reader } from "./extract";
import { collectHtml } from "./html";
import { nameAfter, readParts, type Part } from "./parts";
import { edited } from "./slots";
import { decodeAs } from "./text";

/** Ids look like addresses, and signatures and the notes of spam filters like keys. */
export const MECHANICAL_HEADER =
  /^(?:content-|mime-|arc-|message-id|references|in-reply-to|thread-index)|dkim|spam|^x-(?:ms-|microsoft-|gm-|ipas-)|^ironport-/;
const PROSE = /\p{L}{2} \p{L}+ \p{L}+ \p{L}{2}/u;
const SIGNATURE = /^smime\.p7s$|^application\/(?:x-)?pkcs7-signature$/;
const BOUNDARY = /^Content-Type:\s*multipart\/[^]{0,300}?boundary=(?:"([^"\n]+)"|([^\s;]+))[^]{0,5000}?\n\r?\n/gim;

const capitalised = (key: string): string => key.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());

/** What stands before the first part of a multipart and after its last. Mail programs do not show it. */
function* outsideParts(source: string): Iterable<string> {
  for (const { 0: head, 1: quoted, 2: bare, index } of source.matchAll(BOUNDARY)) {
    const mark = `--${quoted ?? bare}`;
    const upTo = (from: number, next: string): string => source.slice(from).split(next, 1)[0]!.trim();
    yield upTo(index + head.length, mark);
    const last = source.indexOf(`${mark}--`, index);
    // Within another multipart, the next boundary ends it.
    const isOutermost = !source.slice(0, index).match(/\n\r?\n/);
    const from = last + mark.length + 2;
    if (last >= 0) yield isOutermost ? source.slice(from).trim() : upTo(from, "\n--");
  }
}

export const readEml: Reader = async (bytes, reading) => {
  const { out } = reading;
  // An enclosed message is an attachment too, so that it counts towards the limit on nesting.
  const email = await PostalMime.parse(bytes, { forceRfc822Attachments: true });
  const { text = "", html = "", attachments } = email;
  out.section("details");
  const headers = email.headers.flatMap(({ key, value: written }) => {
    if (MECHANICAL_HEADER.test(key) && !PROSE.test(written)) return [];
    const value = decodeWords(written);
    out.add(`${capitalised(key)}: `);
    const at = out.add(`${value}\n`);
    return MECHANICAL_HEADER.test(key) ? [] : [{ name: capitalised(key), value, at }];
  });
  out.section("text");
  const textAt = out.add(text);
  out.section("body");
  const editedHtml = await collectHtml(html, reading, false);
  out.section("details");
  const namesAt = attachments.map(({ filename }) => out.once(filename ?? ""));
  for (const { description } of attachments) out.once(description ?? "");
  for (const stray of outsideParts(decodeAs(bytes, "utf-8"))) out.once(stray);
  const parts = attachments.map(({ filename, mimeType, content }): Part => [
    filename ?? mimeType,
    new Uint8Array(content as ArrayBuffer),
  ]);
  const copiers = await readParts(parts, reading, SIGNATURE);

  // The copy leaves out the ids and signatures, which were not read and would no longer hold.
  return async (edits) => {
    const copies: MailPart[] = [];
    for (const [at, { filename, mimeType, contentId }] of attachments.entries()) {
      if (SIGNATURE.test(parts[at]![0])) continue;
      const { bytes: content, savedAs } = await copiers[at]!(edits);
      const name = filename ? nameAfter(edited(filename, namesAt[at]!, edits), savedAs) : undefined;
      copies.push({ type: savedAs ? COPY_TYPES[savedAs] : mimeType, content, name, id: contentId });
    }
    return writeMail({
      headers: headers.map(({ name, value, at }) => ({ name, value: edited(value, at, edits) })),
      text: edited(text, textAt, edits),
      html: await editedHtml(edits),
      attachments: copies,
    });
  };
};
