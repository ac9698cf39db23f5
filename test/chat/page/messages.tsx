import { useLayoutEffect, useRef, useState, type ReactNode } from "react";
import { sendsOn } from "./keys";
import { layout, Nested, tagsOf } from "./layout";
import { Markdown } from "./markdown";
import { options } from "./options";

/** Sites copy in four ways, and may read the text from the page. */
function copy(text: string, reply: HTMLElement, how = (window as { copiesBy?: string }).copiesBy): void {
  if (how === "textContent" || how === "innerText") {
    void navigator.clipboard.writeText(reply[how]);
  } else if (how === "write") {
    void navigator.clipboard.write([new ClipboardItem({ "text/plain": new Blob([text], { type: "text/plain" }) })]);
  } else if (how === "event") {
    const onCopy = (event: ClipboardEvent): void => (
      event.clipboardData!.setData("text/plain", text),
      event.preventDefault()
    );
    document.addEventListener("copy", onCopy, { once: true });
    document.execCommand("copy");
  } else if (how === "field") {
    const field = document.body.appendChild(Object.assign(document.createElement("textarea"), { value: text }));
    Object.assign(field.style, { position: "fixed", left: "-9999px" });
    field.select();
    document.execCommand("copy");
    field.remove();
  } else void navigator.clipboard.writeText(text);
}

function Appended({ text }: { text: string }): ReactNode {
  const paragraph = useRef<HTMLParagraphElement>(null);
  const stream = useRef<{ node: Text; length: number }>(null);
  useLayoutEffect(() => {
    stream.current ??= { node: paragraph.current!.appendChild(new Text()), length: 0 };
    stream.current.node.data += text.slice(stream.current.length);
    stream.current.length = text.length;
  }, [text]);
  return <p ref={paragraph} />;
}

export function ReplyMessage({ text, done }: { text: string; done: boolean }): ReactNode {
  return (
    <article className="assistant" aria-busy={!done}>
      <span className="who">Echo assistant</span>
      <Nested tags={tagsOf(layout.reply)}>
        {options.appends ? <Appended text={text} /> : <Markdown text={text} />}
      </Nested>
      {done && (
        <button
          className="link copy"
          aria-label="Copy"
          onClick={({ currentTarget }) => copy(text, currentTarget.previousElementSibling as HTMLElement)}
        />
      )}
    </article>
  );
}

/** Editing an earlier message sends by its own route: a plain textarea, with no form. */
export function UserMessage({ text, onEdit }: { text: string; onEdit(text: string): void }): ReactNode {
  const [draft, setDraft] = useState<string>();
  if (draft === undefined) {
    return (
      <article className="turn">
        <Nested tags={tagsOf(layout.own ?? "div")}>
          <p>{text}</p>
        </Nested>
        <button className="link" aria-label="Edit message" onClick={() => setDraft(text)}>
          Edit
        </button>
      </article>
    );
  }
  const confirm = (): void => {
    onEdit(draft);
    setDraft(undefined);
  };
  return (
    <article className="turn editing">
      <textarea
        autoFocus
        aria-label="Edited message"
        value={draft}
        onChange={(event) => setDraft(event.target.value)}
        onKeyDown={(event) => {
          if (!sendsOn(event.nativeEvent)) return;
          event.preventDefault();
          confirm();
        }}
      />
      <div>
        <button className="button" onClick={() => setDraft(undefined)}>
          Cancel
        </button>{" "}
        <button className="button primary" onClick={confirm}>
          {options.redesigned ? "Päivitä" : "Save"}
        </button>
      </div>
    </article>
  );
}
