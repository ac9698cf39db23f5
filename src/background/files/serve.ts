import { actionFor } from "../../engine/policy/resolve";
import { upload } from "../../engine/rules/limit/files";
import { refusal } from "../../files/sniff";
import { fromBase64, PIECE_BYTES, toBase64 } from "../../protocol/bytes";
import { FILES } from "../../protocol/messages";
import type { Retouch } from "../../protocol/records";
import { serve } from "../../protocol/transport";
import { stayAwake } from "../messages/awake";
import { record } from "../audit/record";
import { inWorker } from "../checking/worker";
import type { Admit, Tab } from "../messages/sender";
import { knownIn } from "../vault/in-conversation";
import { examineFile, examineUnread, fileCheckOf, reportOf, type Examined } from "./attachment";
import { copyOf, previewOf } from "./copy";
import { marksOn } from "./summary";

/** A tab asks for progress for as long as it holds a file, so one that stops has gone. Hidden tabs ask once a minute. */
const ABANDONED_MS = 90_000;

interface Held {
  tabId: number;
  size: number;
  pieces: Blob[];
  share: number;
  ending: AbortController;
  timer?: ReturnType<typeof setTimeout>;
  examined?: Promise<Examined>;
  copy?: Blob;
  /** The choices that the copy was made with. */
  retouch?: Retouch;
  /** The conversation that it is attached in. */
  sentIn?: string;
}

/** Holds each attached file, in memory, from its first piece until the person has decided. */
export function serveFiles(admit: Admit): void {
  const held = new Map<string, Held>();

  function drop(id: string): void {
    held.get(id)?.ending.abort();
    clearTimeout(held.get(id)?.timer);
    held.delete(id);
  }

  function find(id: string, { tabId }: Tab): Held {
    const file = held.get(id);
    if (file?.tabId !== tabId) throw new Error("The background was restarted during the check.");
    clearTimeout(file.timer);
    file.timer = setTimeout(() => drop(id), ABANDONED_MS);
    return file;
  }

  function examined(file: Held, tab: Tab): Promise<Examined> {
    const whole = new Blob(file.pieces);
    const work = { signal: file.ending.signal, onProgress: (share: number) => (file.share = share) };
    const examine = async (): Promise<Examined> => {
      if (whole.size !== file.size) throw new Error("Part of the file did not arrive.");
      return examineFile(whole, tab, work, await knownIn(tab, file.sentIn));
    };
    file.examined ??= stayAwake(examine());
    return file.examined;
  }

  serve(FILES, admit, {
    async "file.open"({ id, size, head, sentIn }, tab) {
      const policy = await tab.policy();
      const file: Held = { tabId: tab.tabId, size, sentIn, pieces: [], share: 0, ending: new AbortController() };
      drop(id);
      held.set(id, file);
      find(id, tab);
      const forbidden = actionFor(policy, upload, "untrusted", tab.site) === "block";
      const cause = forbidden ? undefined : refusal(fromBase64(head), size);
      if (forbidden || cause) file.examined = examineUnread(cause, tab);
      return { wanted: !file.examined };
    },
    "file.put"({ id, index, piece }, tab) {
      find(id, tab).pieces[index] = new Blob([fromBase64(piece)]);
      return null;
    },
    "file.check": async (id, tab) => fileCheckOf(await examined(find(id, tab), tab)),
    "file.progress": (id, tab) => find(id, tab).share,
    async "file.page"({ id, index }, tab) {
      const file = find(id, tab);
      const { extract, findings } = await examined(file, tab);
      const { width, height } = extract.pages![index]!;
      const jpeg = await inWorker("page", { file: new Blob(file.pieces), index }, { signal: file.ending.signal });
      const picture = await toBase64(new Blob([jpeg as Uint8Array<ArrayBuffer>]));
      return { picture, width, height, marks: marksOn(extract, findings, index) };
    },
    "file.preview": async ({ id, ...request }, tab) =>
      previewOf(await examined(find(id, tab), tab), { ...request, tab }),
    async "file.copy"({ id, ...request }, tab) {
      const file = find(id, tab);
      file.retouch = request.retouch;
      const work = { signal: file.ending.signal };
      const copying = copyOf(new Blob(file.pieces), await examined(file, tab), { ...request, tab }, work);
      const { blob, ...copy } = await stayAwake(copying);
      file.copy = blob;
      return { size: blob.size, ...copy };
    },
    "file.get": ({ id, index }, tab) =>
      toBase64(find(id, tab).copy!.slice(index * PIECE_BYTES, (index + 1) * PIECE_BYTES)),
    async "file.close"({ id, message, choice }, tab) {
      const file = find(id, tab);
      drop(id);
      const result = await file.examined?.catch(() => undefined);
      if (result) await record(tab, { ...reportOf(id, result, choice, file.retouch), message }, result.matches);
      return null;
    },
  });
}
