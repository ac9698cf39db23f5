import { EditorView } from "@codemirror/view";
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from "react";
import { UPLOADS } from "../routes";
import { EDITORS, type ChatEditor } from "./editors";
import { options } from "./options";
import { upload } from "./transport";

/** A code block that is a CodeMirror editor. */
export function CodeEditor({ code }: { code: string }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  useEffect(() => {
    view.current ??= new EditorView({ parent: holder.current!, extensions: [EditorView.cspNonce.of("editor")] });
    const { length } = view.current.state.doc;
    view.current.dispatch({ changes: { from: 0, to: length, insert: code } });
  }, [code]);
  return <div className="code-editor" ref={holder} />;
}

/** An email that the person can edit, and send from the chat. Its first line is the subject. */
export function EmailCard({ email }: { email: string }): ReactNode {
  const [first = "", ...rest] = email.split("\n");
  const body = rest.join("\n");
  const holder = useRef<HTMLDivElement>(null);
  const editor = useRef<ChatEditor>(null);
  const [edited, setEdited] = useState<string>();
  const subject = edited ?? first;
  const noteBody = useEffectEvent(() => (holder.current!.dataset.body = editor.current!.text()));
  useEffect(() => {
    editor.current ??= EDITORS.ProseMirror(holder.current!, () => noteBody(), "div");
    editor.current.setText(body);
  }, [body]);
  return (
    <section className="email" data-testid={options.redesigned ? undefined : "chatgpt-writing-block"}>
      <textarea rows={1} aria-label="Subject" value={subject} onChange={(event) => setEdited(event.target.value)} />
      <div className="writing-block-editor" ref={holder} />
      <button className="button mail" onClick={() => upload(UPLOADS.autosave, `${subject}\n${editor.current!.text()}`)}>
        Send as me@example.net
      </button>
    </section>
  );
}
