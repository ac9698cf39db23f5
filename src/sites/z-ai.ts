import type { SiteData } from "./schema";

export const zAi: SiteData = {
  name: "Z.ai",
  hosts: ["chat.z.ai"],
  composer: ["textarea#chat-input"],
  send: ["#send-message-button"],
};
