import type { SiteData } from "./schema";

export const kimi: SiteData = {
  name: "Kimi",
  hosts: ["www.kimi.com", "www.kimi.ai"],
  composer: ["div.chat-input-editor"],
  send: ["div.send-button-container"],
  stop: [".send-button-container.stop"],
  reply: [".segment-assistant .segment-content-box"],
  own: [".segment-user"],
  prefill: { paths: ["/_prefill_chat"], names: ["prefill_prompt", "system_prompt"], runsWith: "send_immediately" },
};
