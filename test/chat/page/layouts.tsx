import { createElement as tag, type ReactNode } from "react";
import { EDITORS, type EditorName } from "./editors";
import { options } from "./options";

interface ComposerParts {
  editor: ReactNode;
  disabled: boolean;
  send(event: { preventDefault(): void }): void;
}

/** The structure of one site's page, as far as Chaperone can see it. */
export interface Layout {
  editor: EditorName;
  editorAttributes: Record<string, string>;
  Composer(parts: ComposerParts): ReactNode;
  reply(content: ReactNode): ReactNode;
  /** What the button that confirms an edited message says. */
  confirmEdit: string;
}

const ARROW = "↑";

const practice: Layout = {
  editor: "ProseMirror",
  editorAttributes: {},
  confirmEdit: "Send",
  Composer: ({ editor, disabled, send }) => (
    <form className="box composer" onSubmit={send}>
      {editor}
      <button className="send round" aria-label="Send" disabled={disabled}>
        {ARROW}
      </button>
    </form>
  ),
  reply: (content) => <div className="reply">{content}</div>,
};

const chatgpt: Layout = {
  editor: "ProseMirror",
  editorAttributes: { id: "prompt-textarea" },
  confirmEdit: "Send",
  Composer: ({ editor, disabled, send }) => (
    <form className="box" data-type="unified-composer" onSubmit={send}>
      <textarea name="prompt-textarea" hidden />
      {editor}
      <button
        className="round"
        id="composer-submit-button"
        data-testid="send-button"
        aria-label="Send prompt"
        disabled={disabled}
      >
        {ARROW}
      </button>
    </form>
  ),
  reply: (content) => (
    <div data-message-author-role="assistant">
      <div className="markdown">{content}</div>
    </div>
  ),
};

const chatgptNew: Layout = {
  ...chatgpt,
  editorAttributes: { "data-composer-markdown": "" },
  Composer: ({ editor, disabled, send }) => (
    <form data-chatgpt-composer onSubmit={send}>
      <div className="box" data-composer-body>
        {editor}
        <button className="round" type="submit" aria-label="Envoyer" disabled={disabled}>
          {ARROW}
        </button>
      </div>
    </form>
  ),
  reply: (content) => <div data-markdown-text-style="assistant-message">{content}</div>,
};

const chatgptGuest: Layout = {
  ...chatgpt,
  editor: "textarea",
  editorAttributes: { id: "mobile-composer-prompt" },
  Composer: ({ editor, disabled, send }) => (
    <form className="box" onSubmit={send}>
      {editor}
      <button className="round" type="submit" aria-label="Senden" disabled={disabled}>
        {ARROW}
      </button>
    </form>
  ),
  reply: (content) => <div data-message-role="assistant">{content}</div>,
};

const claude: Layout = {
  editor: "ProseMirror",
  editorAttributes: { "data-testid": "chat-input" },
  confirmEdit: "Save",
  Composer: ({ editor, disabled, send }) => (
    <fieldset className="box">
      {editor}
      <button
        className="round"
        type="button"
        data-testid="chat-input-send"
        aria-label="Send message"
        disabled={disabled}
        onClick={send}
      >
        {ARROW}
      </button>
    </fieldset>
  ),
  reply: (content) => (
    <div data-testid="assistant-message">
      <div className="font-claude-response">{content}</div>
    </div>
  ),
};

const gemini: Layout = {
  editor: "Quill",
  editorAttributes: {},
  confirmEdit: "Aktualisieren",
  Composer: ({ editor, disabled, send }) =>
    tag(
      "input-area-v2",
      { className: "box" },
      tag("rich-textarea", null, editor, <div className="ql-clipboard" contentEditable tabIndex={-1} aria-hidden />),
      <div className="send-button">
        <button className="round" aria-label="Nachricht senden" aria-disabled={disabled} onClick={send}>
          {tag("mat-icon", { fonticon: "arrow_upward" }, ARROW)}
        </button>
      </div>,
    ),
  reply: (content) => tag("model-response", null, tag("message-content", null, content)),
};

const LAYOUTS: Record<string, Layout> = {
  "chatgpt.com": chatgpt,
  "chatgpt.com new": chatgptNew,
  "chatgpt.com guest": chatgptGuest,
  "claude.ai": claude,
  "gemini.google.com": gemini,
};

const chosen = LAYOUTS[[location.hostname, options.layout].filter(Boolean).join(" ")] ?? practice;
export const layout: Layout =
  options.editor && options.editor in EDITORS ? { ...chosen, editor: options.editor as EditorName } : chosen;
