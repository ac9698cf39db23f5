/** Ways to put a text into a request, and to get it out again. The page writes with them and the server reads. */
export interface Encoding {
  write(text: string): BodyInit | Promise<BodyInit>;
  read(body: Uint8Array<ArrayBuffer>, type: string): string | Promise<string>;
}

type Bytes = Uint8Array<ArrayBuffer>;

const utf8 = (text: string): Bytes => new TextEncoder().encode(text);
const string = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
const join = (...parts: ArrayLike<number>[]): Bytes => Uint8Array.from(parts.flatMap((part) => Array.from(part)));
const toBase64 = (bytes: Uint8Array): string => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
const fromBase64 = (text: string): Bytes => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
const formField = (body: Uint8Array, name: string): string => new URLSearchParams(string(body)).get(name) ?? "";

const through = async (bytes: Bytes, stream: GenericTransformStream): Promise<Bytes> =>
  new Uint8Array(await new Response(new Blob([bytes]).stream().pipeThrough(stream)).arrayBuffer());

const varint = (value: number): number[] => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >> 7)]);

/** Protobuf with one string, nested under these field numbers. */
const toProto = (text: string, path: number[]): Bytes =>
  path.reduceRight((inner, field) => join([field * 8 + 2], varint(inner.length), inner), utf8(text));

const fromProto = (bytes: Uint8Array, depth: number): string =>
  depth === 0
    ? string(bytes)
    : fromProto(bytes.subarray(bytes.findIndex((byte, at) => at > 0 && byte < 128) + 1), depth - 1);

/** JSON with the text at a dotted path, where a number is a place in an array. */
function nest(path: string, text: string): unknown {
  return path
    .split(".")
    .reduceRight<unknown>(
      (inner, key) => (/^\d/.test(key) ? Object.assign([], { [key]: inner }) : { [key]: inner }),
      text,
    );
}

const pick = (path: string, source: string): string =>
  path.split(".").reduce((value, key) => value[key], JSON.parse(source));

export const json = (path: string): Encoding => ({
  write: (text) => JSON.stringify(nest(path, text)),
  read: (body) => pick(path, string(body)),
});

export const form = (name: string): Encoding => ({
  write: (text) => new URLSearchParams({ [name]: text }),
  read: (body) => formField(body, name),
});

export const raw: Encoding = { write: (text) => text, read: string };

export const blob: Encoding = { ...json("text"), write: (text) => new Blob([JSON.stringify({ text })]) };

/** As Python writes it: everything outside ASCII escaped. */
export const asciiJson: Encoding = {
  ...json("text"),
  write: (text) =>
    JSON.stringify({ text }).replace(/[^ -~]|@/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
};

export const base64: Encoding = {
  write: (text) => JSON.stringify({ data: toBase64(utf8(text)) }),
  read: (body) => string(fromBase64(pick("data", string(body)))),
};

export const multipart = (asFile: boolean): Encoding => ({
  write(text) {
    const data = new FormData();
    const content = JSON.stringify({ inputs: text });
    data.set("data", asFile ? new File([content], "Pasted Content") : content);
    return data;
  },
  async read(body, type) {
    const part = (await new Response(body, { headers: { "content-type": type } }).formData()).get("data")!;
    return pick("inputs", typeof part === "string" ? part : await part.text());
  },
});

export const gzippedProto: Encoding = {
  write: (text) => through(toProto(text, [2, 3]), new CompressionStream("gzip")),
  read: async (body) => fromProto(await through(body, new DecompressionStream("gzip")), 2),
};

/** JSON inside JSON inside a form. */
export const nestedForm: Encoding = {
  write: (text) => String(new URLSearchParams({ "f.req": JSON.stringify([null, JSON.stringify([[text]])]) })),
  read: (body) => pick("0.0", pick("1", formField(body, "f.req"))),
};

export const protoForm: Encoding = {
  write: (text) => String(new URLSearchParams({ count: "1", req0___data__: toBase64(toProto(text, [1, 1])) })),
  read: (body) => fromProto(fromBase64(formField(body, "req0___data__")), 2),
};

export const signalR: Encoding = {
  write: (text) => `${JSON.stringify({ target: "chat", arguments: [{ message: { text } }] })}\x1e`,
  read: (body) => pick("arguments.0.message.text", string(body.subarray(0, -1))),
};

export const framedJson: Encoding = {
  write(text) {
    const content = utf8(JSON.stringify(nest("message.blocks.0.text.content", text)));
    return join([0, 0, content.length >> 16, content.length >> 8, content.length], content);
  },
  read: (body) => pick("message.blocks.0.text.content", string(body.subarray(5))),
};

/** A binary header, then JSON that holds protobuf in base64. */
export const clippy: Encoding = {
  write(text) {
    const content = utf8(JSON.stringify({ payload: toBase64(toProto(text, [2, 2])) }));
    return join([13, 0, 0, content.length, content.length >> 8, content.length >> 16, 0, 128], content);
  },
  read: (body) => fromProto(fromBase64(pick("payload", string(body.subarray(8)))), 2),
};

/** JSON that is bound to a digest of its text, so a body changed on the way is refused. */
export function signed(path: string): Encoding {
  const digest = async (text: string): Promise<string> =>
    toBase64(new Uint8Array(await crypto.subtle.digest("SHA-256", utf8(text))));
  return {
    write: async (text) => JSON.stringify([nest(path, text), await digest(text)]),
    async read(body) {
      const text = pick(`0.${path}`, string(body));
      if (pick("1", string(body)) !== (await digest(text))) throw new Error("The digest does not match.");
      return text;
    },
  };
}
