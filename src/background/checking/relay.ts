import * as z from "zod/mini";
import type { OriginRange } from "../../engine/types";
import { fromBase64 } from "../../protocol/bytes";
import { lazy } from "../../engine/queue";
import type { RecordStore } from "../storage/record-store";

const SCOPE = "relay";
/** Letters and digits alone are compared, since a site's copy button gives Markdown and a selection does not. */
const RUN = 24;
const STEP = 8;
const MOST_PER_SITE = 20_000;
const SAVE_MS = 1000;

const recordSchema = z.object({ id: z.string(), hashes: z.string() });

/** Recognises text from another assistant's reply, however it was copied. It keeps hashes, in memory only. */
export interface Relay {
  note(site: string, reply: string): Promise<void>;
  /** The ranges, with `relayed` for each pasted one that is mostly from a reply on another site. */
  label(site: string, text: string, ranges: OriginRange[]): Promise<OriginRange[]>;
  erase(): Promise<void>;
}

function hashesOf(text: string, step: number): number[] {
  const letters = text.replace(/[^\p{L}\p{N}]+/gu, "");
  const hashes: number[] = [];
  for (let start = 0; start + RUN <= letters.length && hashes.length < MOST_PER_SITE; start += step) {
    let hash = 0x811c9dc5;
    for (let at = start; at < start + RUN; at++) hash = Math.imul(hash ^ letters.charCodeAt(at), 0x01000193);
    hashes.push(hash);
  }
  return hashes;
}

// Session storage holds 10 MB in all, and counts a list of numbers at many times their size.
const pack = (hashes: Set<number>): string =>
  btoa(Array.from(new Uint8Array(Int32Array.from(hashes).buffer), (byte) => String.fromCharCode(byte)).join(""));
const unpack = (packed: string): Set<number> => new Set(new Int32Array(fromBase64(packed).buffer));

export function createRelay(store: RecordStore): Relay {
  const timers = new Map<string, ReturnType<typeof setTimeout>>();
  const load = lazy(async () => {
    const records = (await store.list(SCOPE)).flatMap((record) => recordSchema.safeParse(record).data ?? []);
    return new Map(records.map(({ id, hashes }) => [id, unpack(hashes)]));
  });

  return {
    async note(site, reply) {
      const sites = await load();
      const known = sites.get(site) ?? new Set<number>();
      sites.set(site, known);
      for (const hash of hashesOf(reply, STEP)) known.add(hash);
      for (const oldest of known) if (known.size <= MOST_PER_SITE || !known.delete(oldest)) break;
      clearTimeout(timers.get(site));
      // Unsaved, a copy counts as pasted, which is checked just as strictly.
      const save = (record = { id: site, hashes: pack(known) }): void =>
        void store.put(SCOPE, [record]).catch(() => undefined);
      timers.set(site, setTimeout(save, SAVE_MS));
    },
    async erase() {
      for (const timer of timers.values()) clearTimeout(timer);
      (await load()).clear();
    },
    async label(site, text, ranges) {
      if (!ranges.some(({ origin }) => origin === "pasted")) return ranges;
      const others = [...(await load())].filter(([name]) => name !== site).map(([, known]) => known);
      return ranges.map((range) => {
        const hashes =
          range.origin === "pasted" && others.length ? hashesOf(text.slice(range.start, range.end), 1) : [];
        const found = hashes.filter((hash) => others.some((known) => known.has(hash))).length;
        return found > 0 && found * STEP * 2 >= hashes.length ? { ...range, origin: "relayed" } : range;
      });
    },
  };
}
