import { readable } from "../textual";

/** A draft is never this long, and reading more would hold up uploads. */
const MOST_BYTES = 16 * 1024 * 1024;
/** A stream may stay open for the whole conversation. */
const STREAM_MS = 2000;
/** Framed protocols put a few bytes before the compressed data. */
const FRAME_BYTES = 16;

/** Works for objects of another frame, too, where `instanceof` does not. */
const is = <T>(value: unknown, name: string): value is T =>
  Object.prototype.toString.call(value) === `[object ${name}]`;

/** As much as can be read. Compressed data that is cut short or followed by another frame still gives its start. */
async function drain(stream: ReadableStream<Uint8Array>, ms = Infinity): Promise<Uint8Array<ArrayBuffer>> {
  const reader = stream.getReader();
  const stop = (): void => void reader.cancel().catch(() => undefined);
  const timer = ms < Infinity ? setTimeout(stop, ms) : undefined;
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; size < MOST_BYTES;) {
    const chunk = (await reader.read().catch(() => undefined))?.value;
    if (!chunk) break;
    chunks.push(chunk as Uint8Array<ArrayBuffer>);
    size += chunk.length;
  }
  clearTimeout(timer);
  stop();
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

function fromBytes(whole: Uint8Array): string | Promise<string> {
  const bytes = whole.subarray(0, MOST_BYTES);
  const gzipAt = bytes
    .subarray(0, FRAME_BYTES)
    .findIndex((byte, at) => byte === 0x1f && bytes[at + 1] === 0x8b && bytes[at + 2] === 8);
  const isZlib = bytes[0] === 0x78 && (0x7800 + (bytes[1] ?? 0)) % 31 === 0;
  const raw = readable(bytes);
  if (gzipAt < 0 && !isZlib) return raw;
  const packed = new Blob([bytes.slice(Math.max(0, gzipAt))]).stream();
  return drain(packed.pipeThrough(new DecompressionStream(gzipAt < 0 ? "deflate" : "gzip"))).then(
    (plain) => `${raw}\n${readable(plain)}`,
  );
}

/** A request body as text. Protobuf and other binary formats keep their strings in UTF-8, so these come out whole. */
export function textOf(body: unknown): string | Promise<string> {
  if (body === undefined || body === null) return "";
  if (body instanceof Promise) return (body as Promise<unknown[]>).then(textOfAll);
  if (ArrayBuffer.isView(body)) return fromBytes(new Uint8Array(body.buffer, body.byteOffset, body.byteLength));
  if (is<ArrayBuffer>(body, "ArrayBuffer")) return fromBytes(new Uint8Array(body));
  if (is<Blob>(body, "Blob") || is<Blob>(body, "File")) return body.slice(0, MOST_BYTES).arrayBuffer().then(textOf);
  if (is<ReadableStream<Uint8Array>>(body, "ReadableStream")) return drain(body, STREAM_MS).then(fromBytes);
  // Firefox's requests have no `body`.
  if (is<Request>(body, "Request")) return body.body ? textOf(body.body) : body.arrayBuffer().then(textOf);
  if (is<Document>(body, "XMLDocument") || is<Document>(body, "HTMLDocument"))
    return new XMLSerializer().serializeToString(body);
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- the browser sends exactly this string
  if (!is<FormData>(body, "FormData")) return String(body);
  return textOfAll([...body.values()]);
}

/** The text of a form's fields, or of the frames of one message. */
function textOfAll(bodies: unknown[]): string | Promise<string> {
  const parts = bodies.map(textOf);
  if (parts.every((part) => typeof part === "string")) return parts.join("\n");
  return Promise.all(parts.map(async (part) => part)).then((texts) => texts.join("\n"));
}

/** A copy of a body that its owner may change or reuse once the call returns, for a request that has to wait. */
export function frozen<T>(body: T): T {
  if (ArrayBuffer.isView(body)) return new Uint8Array(body.buffer, body.byteOffset, body.byteLength).slice() as T;
  if (is<ArrayBuffer>(body, "ArrayBuffer")) return body.slice(0) as T;
  if (is<URLSearchParams>(body, "URLSearchParams")) return new URLSearchParams(body) as T;
  if (!is<FormData>(body, "FormData")) return body;
  const copy = new FormData();
  for (const [name, value] of body) copy.append(name, value);
  return copy as T;
}
