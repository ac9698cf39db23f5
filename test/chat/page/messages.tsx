import { useLayoutEffect, useRef, useState, type ReactNode } from "react";
import { sendsOn } from "./keys";
import { layout, Nested, tagsOf } from "./layout";
import { options } from "./options";

const INLINE = /(\*\*[^*]+\*\*|`[^`]+`|\[[^\]]+\]\(https?:[^)]+\))/;

function Markdown({ text }: { text: string }): ReactNode {
  const inline = (part: string, index: number): ReactNode => {
    if (index % 2 === 0) return part;
    if (part.startsWith("**")) return <strong key={index}>{part.slice(2, -2)}</strong>;
    if (part.startsWith("`")) return <code key={index}>{part.slice(1, -1)}</code>;
    const [label, href] = part.slice(1, -1).split("](");
    return (
      <a key={index} href={href}>
        {label}
      </a>
    );
  };
  return text.split("\n\n").map((paragraph, index) => <p key={index}>{paragraph.split(INLINE).map(inline)}</p>);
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
    </article>
  );
}

/** Editing an earlier message sends by its own route: a plain textarea, with no form. */
export function UserMessage({ text, onEdit }: { text: string; onEdit(text: string): void }): ReactNode {
  const [draft, setDraft] = useState<string>();
  if (draft === undefined) {
    return (
      <article className="user">
        <p>{text}</p>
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
    <article className="user editing">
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
