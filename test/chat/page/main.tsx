import { Fragment, useEffect, useRef, useState, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import "../../../src/design/tokens.css";
import "./chat.css";
import { Attachments } from "./attachments";
import { Composer, type ComposerHandle } from "./composer";
import { useConversation } from "./conversation";
import { EDITORS, type EditorName } from "./editors";
import { EXAMPLES } from "./examples";
import { Fields } from "./fields";
import { layout } from "./layout";
import { LiveInput } from "./live-input";
import { ReplyMessage, UserMessage } from "./messages";
import { options } from "./options";

function PracticeChat(): ReactNode {
  const [turns, send] = useConversation();
  const [editor, setEditor] = useState(layout.editor);
  const [system, setSystem] = useState("");
  const composer = useRef<ComposerHandle>(null);
  const end = useRef<HTMLDivElement>(null);
  useEffect(() => void end.current?.scrollIntoView(), [turns]);
  const received = turns.filter((turn) => turn.received !== undefined);

  return (
    <>
      <header>
        <h1>Practice chat</h1>
        <p className="muted">Not an AI: the assistant repeats what it receives. It runs on this machine.</p>
        <label className="muted">
          Editor{" "}
          <select value={editor} onChange={(event) => setEditor(event.target.value as EditorName)}>
            {Object.keys(EDITORS).map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </label>
      </header>
      <main>
        <div className="turns">
          {turns.length === 0 && (
            <p className="hint muted">Type something private, or pick an example, then press Enter.</p>
          )}
          {turns.map(({ id, sent, reply, done }) => (
            <Fragment key={id}>
              <UserMessage text={sent} onEdit={(text) => void send(text)} />
              <ReplyMessage text={reply} done={done} />
            </Fragment>
          ))}
          <div ref={end} />
        </div>
        {options.live === null ? (
          <Composer
            key={editor}
            name={editor}
            ref={composer}
            onSend={(text) => send(text, system ? `${system}\n${text}` : text)}
          />
        ) : (
          <LiveInput onSend={send} />
        )}
      </main>
      <aside>
        <h2>Try an example</h2>
        <div className="examples">
          {Object.entries(EXAMPLES).map(([name, text]) => (
            <button key={name} className="button" onClick={() => composer.current?.fill(text)}>
              {name}
            </button>
          ))}
        </div>
        {options.fields && <Fields onSystem={setSystem} />}
        <Attachments />
        <h2>What the server received</h2>
        {received.length === 0 && <p className="muted">Nothing yet.</p>}
        <ol className="received">
          {received.map((turn) => (
            <li key={turn.id}>{turn.received}</li>
          ))}
        </ol>
      </aside>
    </>
  );
}

// Quill hands strings to the DOM's markup sinks, which the page's security policy refuses without this.
const { trustedTypes } = window as { trustedTypes?: { createPolicy(name: string, rules: object): void } };
trustedTypes?.createPolicy("default", { createHTML: (html: string) => html });

function start(): void {
  let root: Element = document.getElementById("root")!;
  if (options.inside === "frame") {
    return root.replaceWith(
      Object.assign(document.createElement("iframe"), { src: location.href.replace("inside=frame", "") }),
    );
  }
  if (options.inside === "shadow") {
    const shadow = document.body.appendChild(document.createElement("chat-app")).attachShadow({ mode: "open" });
    shadow.append(document.querySelector('link[rel="stylesheet"]')!.cloneNode());
    root = shadow.appendChild(root);
  }
  createRoot(root).render(<PracticeChat />);
}

addEventListener("DOMContentLoaded", start);
