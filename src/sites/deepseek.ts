import type { SiteData } from "./schema";

// Send and Stop are one control, and only its icon differs.
export const deepseek: SiteData = {
  name: "DeepSeek",
  hosts: ["chat.deepseek.com"],
  composer: ["textarea.ds-scroll-area"],
  send: ['div[role="button"].ds-button--primary'],
  reply: [".ds-message .ds-markdown", ".ds-assistant-message-main-content"],
  prefill: { paths: ["/"], names: ["q"] },
};
