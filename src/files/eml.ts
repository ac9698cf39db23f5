import PostalMime, { decodeWords } from "postal-mime";
import type { Reader } from "./extract";
import { collectHtml } from "./html";

/** Ids look like addresses, and signatures like keys. */
const MECHANICAL = /^(?:content-|mime-|arc-|message-id|references|in-reply-to|thread-index)|dkim/;
const PROSE = /\p{L}{2} \p{L}+ \p{L}+ \p{L}{2}/u;

export const readEml: Reader = async (bytes, reading) => {
  const { out } = reading;
  // An enclosed message is an attachment too, so that it counts towards the limit on nesting.
  const email = await PostalMime.parse(bytes, { forceRfc822Attachments: true });
  out.section("details");
  for (const { key, value } of email.headers) {
    if (!MECHANICAL.test(key) || PROSE.test(value)) out.add(`${key}: ${decodeWords(value)}\n`);
  }
  out.section("text");
  out.add(email.text ?? "");
  out.section("body");
  collectHtml(email.html ?? "", out, false);
  for (const { filename, mimeType, content } of email.attachments) {
    await reading.nested(filename ?? mimeType, new Uint8Array(content as ArrayBuffer));
  }
  return undefined;
};
