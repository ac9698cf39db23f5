import PostalMime, { decodeWords, type Attachment } from "postal-mime";
import type { Edit } from "../engine/spans";
import { writeMail, type MailPart } from "./eml-writer";
import type { Reader, Rewriter } from "./extract";
import { collectHtml } from "./html";
import { rewriteSlots } from "./slots";

/** Ids look like addresses, and signatures like keys. */
const MECHANICAL = /^(?:content-|mime-|arc-|message-id|references|in-reply-to|thread-index)|dkim/;
const PROSE = /\p{L}{2} \p{L}+ \p{L}+ \p{L}{2}/u;

const capitalised = (key: string): string => key.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());

/** A text that stands at `at` in the extract, with the edits that fall in it. */
function edited(text: string, at: number, edits: readonly Edit[]): string {
  return rewriteSlots(text, [{ start: 0, end: text.length, at, text, write: String }], edits);
}

interface Attached extends Attachment {
  /** Where its name stands in the extract, and where its text ends. */
  at: number;
  end: number;
  rewrite?: Rewriter;
}

async function copyOf(attached: Attached, edits: readonly Edit[]): Promise<MailPart> {
  const { filename, mimeType, contentId, at, end, rewrite } = attached;
  const from = at + (filename?.length ?? 0);
  const isChanged = edits.some((edit) => edit.start < end && edit.end > from);
  if (isChanged && !rewrite) throw new Error(`${filename} cannot be redacted in its own format.`);
  const content = isChanged ? await rewrite!(edits) : new Uint8Array(attached.content as ArrayBuffer);
  return { type: mimeType, content, name: filename ? edited(filename, at, edits) : undefined, id: contentId };
}

export const readEml: Reader = async (bytes, reading) => {
  const { out } = reading;
  // An enclosed message is an attachment too, so that it counts towards the limit on nesting.
  const email = await PostalMime.parse(bytes, { forceRfc822Attachments: true });
  out.section("details");
  const headers = email.headers.flatMap(({ key, value: written }) => {
    if (MECHANICAL.test(key) && !PROSE.test(written)) return [];
    const value = decodeWords(written);
    out.add(`${capitalised(key)}: `);
    const at = out.add(`${value}\n`);
    return MECHANICAL.test(key) ? [] : [{ name: capitalised(key), value, at }];
  });
  const { text = "", html = "" } = email;
  out.section("text");
  const textAt = out.add(text);
  out.section("body");
  const slots = collectHtml(html, out, false);
  const attachments: Attached[] = [];
  for (const attachment of email.attachments) {
    const { filename, mimeType, content } = attachment;
    out.section("details");
    const at = out.add(filename ?? "");
    const rewrite = await reading.nested(filename ?? mimeType, new Uint8Array(content as ArrayBuffer));
    attachments.push({ ...attachment, at, end: out.length, rewrite });
  }
  // The copy leaves out the ids and signatures, which were not read and would no longer hold.
  return async (edits) =>
    writeMail({
      headers: headers.map(({ name, value, at }) => ({ name, value: edited(value, at, edits) })),
      text: edited(text, textAt, edits),
      html: rewriteSlots(html, slots, edits),
      attachments: await Promise.all(attachments.map((attached) => copyOf(attached, edits))),
    });
};
