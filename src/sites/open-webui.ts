import type { AppHints } from "./schema";

export const openWebUi: AppHints = {
  composer: ["#chat-input-container #chat-input"],
  send: ["#send-message-button", "#confirm-edit-message-button", "#save-edit-message-button"],
  stop: ['button[aria-label="Stop"]'],
  reply: [".chat-assistant #response-content-container"],
  own: [".user-message"],
  drafts: ["/api/v1/tasks/auto/completions"],
  prefill: { paths: ["/"], names: ["q"], runs: "q", runsWith: "submit" },
};
