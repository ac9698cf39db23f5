import type { SiteData } from "./schema";

export const huggingchat: SiteData = {
  name: "HuggingChat",
  hosts: ["huggingface.co"],
  paths: { "huggingface.co": "/chat" },
  framed: { under: "/spaces", domain: "hf.space" },
  send: ['button[aria-label="Send message"]'],
  stop: ["button.stop-generating-btn"],
  reply: ['[data-message-role="assistant"]'],
  own: ['[data-message-type="user"]'],
  longPaste: 3984,
  prefill: { paths: ["/chat"], names: ["q", "prompt"], runs: "q" },
};
