import type { Format, Reading } from "../extract";
import { Unreadable } from "../gaps";
import { collectPart } from "../office/part";
import { readParts, type Part } from "../parts";
import { collectScraps } from "../scraps";
import { sniff } from "../sniff";
import { decodeKnown } from "../text";
import { storagesIn, streamsOf, type Streams } from "./container";
import { readDoc } from "./doc";
import { readDrawings } from "./drawings";
import { sourceOfMacro } from "./macros";
import { readMsg } from "./msg";
import { readPackagedFile } from "./packaged-file";
import { readPpt } from "./ppt";
import { collectProperties } from "./properties";
import { readXls } from "./xls";

interface Kind {
  format: Format;
  /** A stream that only this format has. */
  sign: RegExp;
  /** The streams that `read` takes. */
  own: RegExp;
  read(streams: Streams, reading: Reading): Promise<void>;
}

const KINDS: Kind[] = [
  { format: "doc", sign: /^WordDocument$/, own: /^(?:WordDocument|[01]Table)$/, read: readDoc },
  { format: "xls", sign: /^(?:work)?book$/i, own: /^(?:work)?book$|^_SX_DB_CUR\//i, read: readXls },
  { format: "ppt", sign: /^PowerPoint Document$/, own: /^PowerPoint Document$/, read: readPpt },
  {
    format: "msg",
    sign: /^__substg1\.0_[^/]*$/,
    own: /^__(?:(?:substg|properties_version)1\.0[^/]*$|nameid_version1\.0\/)/,
    read: readMsg,
  },
];

/* eslint-disable no-control-regex -- the names of standard streams begin with a control character */
const TEXTLESS = new RegExp(
  [
    // What kind of object it is, and pictures of how it looks.
    /^\x01(?:CompObj|Ole|Sh33tJ5)$|^\x03(?:ObjInfo|E?PRINT|META|PIC|OCXNAME)$|^\x02OlePres\d+$/,
    // The list of macros, their compiled form, and signatures.
    /^(?:dir|_VBA_PROJECT|__SRP_\w+|PROJECT(?:wm|lk)?|\x05DigitalSignature\w*)$/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

const READERS: [name: RegExp, read: (content: Uint8Array, reading: Reading) => unknown][] = [
  [/^\x05\w*SummaryInformation$/, (content, { out }) => collectProperties(content, out)],
  [/^\x01Ole10Native$/, readPackagedFile],
  [/^(?:Data|Pictures)$/, readDrawings],
  [/^(?:Item|Properties)$/, (content, { out }) => collectPart(decodeKnown(content).text, out)],
  [
    // Forms and their controls, equations, links, shared workbooks, and what other office programs add.
    /^(?:[fopx]|contents|Ctls|XCB|\x03(?:VBFrame|OCXDATA|LinkInfo)|\x01Ole10ItemName|Equation Native|Current User|Revision Log|User Names|WpsCustomData|ETExtData|properties_stream)$/,
    (content, { out }) => collectScraps(content, out),
  ],
];
/* eslint-enable no-control-regex */

const ENCLOSED_MESSAGE = "__substg1.0_3701000D";

const kindOf = (streams: Streams): Kind | undefined =>
  KINDS.find(({ sign }) => [...streams.keys()].some((path) => sign.test(path)));

/** Reads a storage: its document if it is one, its other streams, and the storages in it. */
async function readStorage(streams: Streams, reading: Reading): Promise<undefined> {
  const { out } = reading;
  // A DOCX or XLSX with a password is such a file too, with the real package in this stream.
  if (streams.has("EncryptedPackage")) throw new Unreadable("password");
  const kind = kindOf(streams);
  await kind?.read(streams, reading);
  const rest: Streams = new Map([...streams].filter(([path]) => !kind?.own.test(path)));
  const parts: Part[] = [];
  for (const [name, content] of rest) {
    if (name.includes("/")) continue;
    const read = sniff(content) === "text" && READERS.find(([pattern]) => pattern.test(name))?.[1];
    if (!read || content.length === 0) parts.push([name, sourceOfMacro(content, out) ?? content]);
    else {
      out.section("details");
      await read(content, reading);
    }
  }
  await readParts(parts, reading, TEXTLESS);
  for (const [name, storage] of storagesIn(rest)) {
    const read = (): Promise<undefined> => readStorage(storage, reading);
    await (name === ENCLOSED_MESSAGE ? out.within("attachment", read) : read());
  }
}

/** Tells the formats that are compound files apart, by their streams. None can be written back. */
export function openCompound(bytes: Uint8Array, reading: Reading): { format: Format; read(): Promise<undefined> } {
  const streams = streamsOf(bytes);
  return { format: kindOf(streams)?.format ?? "object", read: () => readStorage(streams, reading) };
}
