import { DROP_FILES, PASTE_FILES, WATCH_INPUT } from "../channel";
import { replayTransfer } from "./paste";
import { wrap } from "./wrap";

type Picker = { showOpenFilePicker(...args: never[]): Promise<FileSystemFileHandle[]> };

const showToGate = (input: HTMLInputElement): boolean =>
  dispatchEvent(new MouseEvent(WATCH_INPUT, { relatedTarget: input }));

/** Passes the files of Chrome's newer picker through an input, where the gate holds them like any others. */
async function throughGate(handles: FileSystemFileHandle[]): Promise<unknown[]> {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  const list = new DataTransfer();
  const files = await Promise.all(handles.map((handle) => handle.getFile()));
  for (const file of files) list.items.add(file);
  input.files = list.files;
  await new Promise((resolve, reject) => {
    input.onchange = resolve;
    input.oncancel = () => reject(new DOMException("The user aborted a request.", "AbortError"));
    input.dispatchEvent(new Event("change"));
  });
  return Array.from(
    input.files,
    (file) => handles[files.indexOf(file)] ?? { kind: "file", name: file.name, getFile: () => Promise.resolve(file) },
  );
}

/** Shows the gate the file inputs whose events it cannot hear, and replays the files that it has cleared. */
export function hookFiles(): void {
  for (const method of ["click", "showPicker", "dispatchEvent"] as const) {
    wrap(HTMLInputElement.prototype, method, (input, args, call) => {
      if (input.type === "file") showToGate(input);
      return call(args);
    });
  }
  if ("showOpenFilePicker" in window) {
    wrap(window as unknown as Picker, "showOpenFilePicker", (_, args, call) =>
      (call(args) as Promise<FileSystemFileHandle[]>).then(throughGate),
    );
  }
  for (const type of [PASTE_FILES, DROP_FILES]) {
    const replay = (request: Event): void => {
      const data = new DataTransfer();
      for (const file of ((request as MouseEvent).relatedTarget as HTMLInputElement).files ?? []) data.items.add(file);
      replayTransfer(request, type === DROP_FILES ? "drop" : "paste", data);
    };
    addEventListener(type, replay, true);
  }
}
