/** What a saved page's parts are, by their labels and wrappers where it has them, and not by Chaperone's hints. */
export interface Landmarks {
  composer: string;
  send: string;
  person: string;
  assistant: string;
}

const SHOWN_EDITOR = '[contenteditable="true"]:not(.ql-clipboard, .cm-content)';

export const LANDMARKS: Record<string, Landmarks> = {
  "chatgpt.com": {
    composer: `form ${SHOWN_EDITOR}`,
    send: '[aria-label="Send prompt"], form [type="submit"]',
    person: '[data-message-author-role="user"]',
    assistant: '[data-message-author-role="assistant"] .markdown',
  },
  "claude.ai": {
    composer: SHOWN_EDITOR,
    send: '[aria-label="Send message"]',
    person: '[data-testid="user-message"]',
    assistant: "[data-is-streaming] :is(.standard-markdown, .progressive-markdown)",
  },
  "gemini.google.com": {
    composer: SHOWN_EDITOR,
    send: '[aria-label="Send message"]',
    person: "user-query .query-text",
    assistant: "model-response .markdown",
  },
  "copilot.microsoft.com": {
    composer: "textarea",
    send: '[aria-label="Submit message"]',
    person: '[data-content="user-message"]',
    assistant: '[role="article"] [id$="-content-0"]',
  },
  "grok.com": {
    composer: `form ${SHOWN_EDITOR}`,
    send: '[aria-label="Submit"]',
    person: ".items-end .message-bubble .markdown",
    assistant: '[id^="response-"].items-start .message-bubble .markdown',
  },
};
