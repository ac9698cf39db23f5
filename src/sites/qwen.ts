import type { SiteData } from "./schema";

export const qwen: SiteData = {
  name: "Qwen",
  hosts: ["chat.qwen.ai"],
  composer: ["textarea.message-input-textarea"],
  send: ["button.send-button"],
  stop: ["button.stop-button"],
  reply: [".qwen-chat-message-assistant .response-message-content"],
  own: [".qwen-chat-message-user"],
  images: ["img.alicdn.com", "cdn.qwenlm.ai"],
  prefill: { paths: ["/"], names: ["text", "q"] },
};
