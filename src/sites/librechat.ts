import type { AppHints } from "./schema";

export const libreChat: AppHints = {
  composer: ['textarea#prompt-textarea[data-testid="text-input"]'],
  send: ['button[data-testid="send-button"]'],
  stop: ['button[aria-label="Stop generating"]'],
  reply: [".message-render .agent-turn"],
  own: [".message-render .user-turn"],
  drafts: [],
  prefill: { paths: ["/c/new"], names: ["q", "prompt"], runsWith: "submit" },
};
