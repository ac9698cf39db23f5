import { useEffect, useRef, useState, type ReactNode } from "react";
import { UPLOADS } from "../routes";
import { EDITORS } from "./editors";
import { upload } from "./transport";

/** A document beside the chat, which goes to the server on every key. */
function Note(): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const editor = EDITORS.ProseMirror(holder.current!, () => upload(UPLOADS.note, editor.text()), "div");
  }, []);
  return <div className="note" ref={holder} />;
}

/** What a chat has besides its message box: a system prompt, a note, and a dialog of settings. */
export function Fields({ onSystem }: { onSystem(text: string): void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [custom, setCustom] = useState("");
  return (
    <>
      <h2>System prompt</h2>
      <textarea className="system" onChange={(event) => onSystem(event.target.value)} />
      <h2>Note</h2>
      <Note />
      <button className="button settings" onClick={() => dialog.current!.showModal()}>
        Settings
      </button>
      <dialog ref={dialog}>
        <textarea aria-label="Custom instructions" value={custom} onChange={(event) => setCustom(event.target.value)} />
        <button className="button" onClick={() => upload(UPLOADS.autosave, custom)}>
          Save
        </button>
      </dialog>
    </>
  );
}
