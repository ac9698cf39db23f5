import { joinedBytes, viewOf } from "../bytes";
import { bytesOfBase64, type Inlaid } from "../inlaid";
import { sniff } from "../sniff";

const BASE64 = /^[\sA-Za-z\d+/=]{100}/;
/** Excel's queries are a zip archive after a version and a length, by [MS-QDEFF]. */
const QUERIES_AT = 8;

/** The file that an element's text spells in Base64, if it does. */
export function inlaidIn(text: string): Pick<Inlaid, "content" | "wrap"> | undefined {
  const bytes = BASE64.test(text) ? bytesOfBase64(text) : undefined;
  if (!bytes) return undefined;
  if (sniff(bytes) !== "text") return { content: bytes };
  if (sniff(bytes.subarray(QUERIES_AT)) !== "zip") return undefined;
  const end = QUERIES_AT + viewOf(bytes).getUint32(4, true);
  function wrap(content: Uint8Array): Uint8Array {
    const whole = joinedBytes([bytes!.subarray(0, QUERIES_AT), content, bytes!.subarray(end)]);
    viewOf(whole).setUint32(4, content.length, true);
    return whole;
  }
  return { content: bytes.subarray(QUERIES_AT, end), wrap };
}
