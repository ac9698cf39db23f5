import type { GateParts } from "../composer/parts";
import { fieldAt } from "../fields/field";
import { onRoot, queryAll } from "../dom/roots";
import { swallow, targetOf } from "../dom/selectors";
import { DROP_FILES, PASTE_FILES, WATCH_INPUT } from "../wire/channel";
import { reviewFiles } from "./review";

const PICKER = 'input[type="file" i]';

const isPicker = (target: unknown): target is HTMLInputElement =>
  target instanceof HTMLInputElement && target.type === "file";

function fill(input: HTMLInputElement, files: File[]): HTMLInputElement {
  const list = new DataTransfer();
  for (const file of files) list.items.add(file);
  input.files = list.files;
  return input;
}

async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile)
    return [await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files = [] as File[];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return files;
    for (const child of batch) files.push(...(await filesUnder(child)));
  }
}

/** The data can be read only during the event. A folder stands for the files in it. */
async function filesIn(data: DataTransfer): Promise<File[]> {
  const items = [...data.items].filter(({ kind }) => kind === "file");
  const found = items.map(async (item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry?.isDirectory ? filesUnder(entry).catch(() => []) : file ? [file] : [];
  });
  return (await Promise.all(found)).flat();
}

/** Office programs put a picture of copied text beside it, and the text is what gets pasted. */
const isTextWithPicture = (data: DataTransfer): boolean =>
  data.types.includes("text/html") &&
  data.getData("text/plain") !== "" &&
  [...data.files].every(({ type }) => type.startsWith("image/"));

/** Holds files at the picker, a drop and a paste, since sites upload them at once, and hands over what is cleared. */
export function holdAttachments(parts: GateParts, signal: AbortSignal): { busy(): boolean } {
  const cleared = new WeakSet<File>();
  const emptied = new WeakSet<HTMLInputElement>();
  let queue: Promise<unknown> = Promise.resolve();
  let waiting = 0;
  let replaying = false;

  function hold(files: Promise<File[]> | File[], deliver: (files: File[]) => void): void {
    waiting++;
    queue = queue
      .then(async () => {
        try {
          const offered = await files;
          // The tab may only now have learned that Chaperone is off here.
          await parts.state.known();
          const allowed = parts.state.active() && offered.length ? await reviewFiles(offered, parts) : offered;
          for (const file of allowed) cleared.add(file);
          replaying = true;
          deliver(allowed);
        } finally {
          replaying = false;
          waiting--;
        }
      })
      .catch(reportError);
  }

  function toPicker(input: HTMLInputElement, files: File[]): void {
    fill(input, files);
    for (const type of files.length ? ["input", "change"] : ["cancel"]) {
      input.dispatchEvent(new Event(type, { bubbles: true, composed: type === "input" }));
    }
  }

  /** The page's world makes the event, with the files from an input that is in no document. */
  function replay(type: string, target: Element | undefined, files: File[], where?: MouseEvent): boolean {
    const relatedTarget = fill(Object.assign(document.createElement("input"), { type: "file" }), files);
    const init = { relatedTarget, cancelable: true, composed: true, clientX: where?.clientX, clientY: where?.clientY };
    const receiver = target?.isConnected ? target : (parts.locator.editors()[0] ?? document.body);
    return !receiver.dispatchEvent(new MouseEvent(type, init));
  }

  function onPick(event: Event): void {
    const input = targetOf(event);
    if (replaying || !isPicker(input)) return;
    if (event.type === "change" && emptied.delete(input)) return swallow(event);
    const files = [...(input.files ?? [])];
    if (!parts.state.active() || files.every((file) => cleared.has(file))) return;
    swallow(event);
    input.value = "";
    if (event.type === "input") emptied.add(input);
    const wasInPage = input.isConnected;
    hold(files, (allowed) => {
      emptied.delete(input);
      // A menu that closes takes its input with it.
      const twin = queryAll<HTMLInputElement>(PICKER).find(({ accept }) => accept === input.accept);
      const receiver = input.isConnected || !wasInPage ? input : twin;
      if (receiver) toPicker(receiver, allowed);
      else if (allowed.length && !replay(PASTE_FILES, undefined, allowed)) replay(DROP_FILES, undefined, allowed);
    });
  }

  function onTransfer(event: ClipboardEvent | DragEvent): void {
    const isDrop = event instanceof DragEvent;
    const target = targetOf(event);
    const data = event instanceof DragEvent ? event.dataTransfer : event.clipboardData;
    if (replaying || !parts.state.active() || !data || [...data.files].every((file) => cleared.has(file))) return;
    if (!isDrop && isTextWithPicture(data)) return;
    // A picture put into a note or a document is not for the assistant. Beside a chat, the site may still attach it.
    if (fieldAt(target)?.isContentEditable && parts.locator.editors().length === 0) return;
    swallow(event);
    hold(filesIn(data), (allowed) => {
      // An empty drop still closes the site's "drop files here" cover.
      if (!isDrop) return void (allowed.length && replay(PASTE_FILES, target, allowed));
      if (!replay(DROP_FILES, target, allowed, event) && isPicker(target)) toPicker(target, allowed);
    });
  }

  const listen = { capture: true, signal };
  const watch = (target: EventTarget | null): void =>
    ["input", "change"].forEach((type) => target?.addEventListener(type, onPick, listen));
  watch(window);
  // A change does not leave its shadow root, and an input that is in no document has no ancestors at all.
  onRoot((root) => root !== document && watch(root));
  addEventListener(WATCH_INPUT, (event) => watch((event as MouseEvent).relatedTarget), listen);
  for (const type of ["paste", "drop"] as const) addEventListener(type, onTransfer, listen);
  return { busy: () => waiting > 0 };
}
