import CFB from "cfb";

/** The streams of a compound file, the container of Office before 2007 and of Outlook, by their paths. */
export type Streams = Map<string, Uint8Array>;

const STREAM = 2;

export function streamsOf(bytes: Uint8Array): Streams {
  const { FileIndex: entries, FullPaths: paths } = CFB.parse(bytes);
  const streams: Streams = new Map();
  for (const [index, { type, content }] of entries.entries()) {
    const path = paths[index]!.slice(paths[0]!.length);
    if (Number(type) === STREAM) streams.set(path, Uint8Array.from(content ?? []));
  }
  return streams;
}

/** The streams of each storage that lies directly in this one. */
export function storagesIn(streams: Streams): Map<string, Streams> {
  const storages = new Map<string, Streams>();
  for (const [path, content] of streams) {
    const slash = path.indexOf("/");
    if (slash < 0) continue;
    const name = path.slice(0, slash);
    storages.set(name, (storages.get(name) ?? new Map<string, Uint8Array>()).set(path.slice(slash + 1), content));
  }
  return storages;
}
