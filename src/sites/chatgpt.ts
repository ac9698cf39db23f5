import type { SiteData } from "./schema";

// Three layouts are live at once. Each list names them in this order: classic, new, signed out.
export const chatgpt: SiteData = {
  name: "ChatGPT",
  hosts: ["chatgpt.com", "chat.openai.com"],
  composer: [
    "#prompt-textarea",
    'form[data-chatgpt-composer] .ProseMirror[role="textbox"]',
    ".ProseMirror[data-composer-markdown]",
    "textarea#mobile-composer-prompt",
  ],
  send: [
    'button[data-testid="send-button"]',
    "#composer-submit-button",
    '[data-composer-body] button[type="submit"]',
    'form:has(#mobile-composer-prompt) button[type="submit"]',
  ],
  stop: ['button[data-testid="stop-button"]', 'button[aria-label="Stop"]'],
  reply: [
    '[data-message-author-role="assistant"]',
    '[data-markdown-text-style="assistant-message"]',
    '[data-message-role="assistant"]',
  ],
  own: ['[data-message-author-role="user"]', "[data-user-message-bubble]", '[data-message-role="user"]'],
  card: ['[data-testid="chatgpt-writing-block"]'],
  drafts: ["/conversation/prepare", "/conversation/experimental/generate_autocompletions"],
  longPaste: 10_000,
  approval: ['[data-testid="tool-approval-card"]', '[data-codex-approval-surface="true"]'],
  images: ["images.openai.com", "oaiusercontent.com", "oaistatic.com"],
  galleries: ['[class~="group/search-image"]'],
  prefill: { paths: ["/", "/g/*"], names: ["q", "prompt"], runsIfTyped: "q" },
};
