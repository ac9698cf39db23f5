import { readable } from "./textual";

/** Enough for base64, inside JSON, inside JSON, inside a form. */
const DEPTH = 5;
const MOST_READINGS = 64;
/** A run this long is a file, which starts where its field does. */
const LONG_RUN = 100_000;
const BASE64_RUN = /[\w+/-]{12,}/g;

const CONTROLS: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

const utf8 = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

function unescapeJson(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|(["\\/bfnrt]))/g, (_, code: string | undefined, letter: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (CONTROLS[letter] ?? letter),
  );
}

function unescapeUrl(text: string): string {
  return text.replace(/(?:%[\da-fA-F]{2})+/g, (run) =>
    utf8(Uint8Array.from(run.slice(1).split("%"), (hex) => parseInt(hex, 16))),
  );
}

function fromBase64(run: string): string {
  const whole = run.length % 4 === 1 ? run.slice(0, -1) : run;
  const binary = atob(whole.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return readable(bytes);
}

/** Only what decodes to words is kept. A run may begin after a path or a length byte, so each alignment is tried. */
function base64Words(text: string): string {
  const runs = text.match(BASE64_RUN) ?? [];
  const decoded = runs.flatMap((run) =>
    (run.length > LONG_RUN ? [0] : [0, 1, 2, 3]).map((skip) => fromBase64(run.slice(skip))),
  );
  return decoded.flatMap((each) => each.match(/[^\ufffd]{8,}/g) ?? []).join("\n");
}

/** Rich editors may send their content as HTML. */
function unescapeHtml(text: string): string {
  return text.replace(/<\/?[a-z][^<>]{0,200}>|&#?\w{2,8};/g, " ");
}

/** A request under each way of decoding it, plainest first, and made only as they are needed. */
export function* decodingsOf(request: string): Generator<string> {
  const seen = new Set<string>();
  let layer = [request];
  for (let depth = 0; depth <= DEPTH && layer.length; depth++) {
    const fresh = [...new Set(layer)].filter((text) => text && !seen.has(text)).slice(0, MOST_READINGS - seen.size);
    for (const text of fresh) {
      seen.add(text);
      yield text;
    }
    // Which encoding is outermost cannot be told, since the text itself may hold what looks like either.
    layer = fresh.flatMap((text) => [unescapeJson(text), unescapeUrl(text), base64Words(text), unescapeHtml(text)]);
  }
}
