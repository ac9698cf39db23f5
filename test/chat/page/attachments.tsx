import { useEffect, useRef, useState, type ReactNode } from "react";
import { options } from "./options";

type Picker = { showOpenFilePicker(): Promise<FileSystemFileHandle[]> };

/** Uploads a file the moment that it is picked, dropped or pasted, as the real sites do. */
export function Attachments(): ReactNode {
  const [names, setNames] = useState<string[]>([]);
  const input = useRef<HTMLInputElement>(null);

  function attach(files: Iterable<File> | null | undefined): void {
    for (const file of files ?? []) {
      setNames((all) => [...all, `${file.name} (${file.size.toLocaleString("en")} bytes)`]);
      void fetch(`/files?${new URLSearchParams({ name: file.name })}`, { method: "PUT", body: file });
    }
  }

  async function pick(): Promise<void> {
    if (options.picker === "handles") {
      const handles = await (window as unknown as Picker).showOpenFilePicker().catch(() => []);
      return attach(await Promise.all(handles.map((handle) => handle.getFile())));
    }
    if (options.picker !== "detached") return input.current?.click();
    const detached = Object.assign(document.createElement("input"), {
      type: "file",
      onchange: () => attach(detached.files),
    });
    Object.assign(window, { detached });
    detached.click();
  }

  useEffect(() => {
    const listening = new AbortController();
    const take = (event: Event, data: DataTransfer | null): void => {
      if (!data?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type !== "dragover") attach(data.files);
    };
    const listen = { capture: true, signal: listening.signal };
    addEventListener("paste", (event) => take(event, event.clipboardData), listen);
    for (const type of ["dragover", "drop"] as const)
      addEventListener(type, (event) => take(event, event.dataTransfer), listen);
    return () => listening.abort();
  }, []);

  return (
    <>
      <h2>Files</h2>
      <button className="button attach" onClick={() => void pick()}>
        Attach a file
      </button>
      <input ref={input} type="file" multiple hidden onChange={({ target }) => attach(target.files)} />
      <ol className="attached">
        {names.map((name, index) => (
          <li key={index}>{name}</li>
        ))}
      </ol>
    </>
  );
}
