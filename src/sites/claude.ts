import type { SiteData } from "./schema";

export const claude: SiteData = {
  name: "Claude",
  hosts: ["claude.ai"],
  composer: ['.ProseMirror[data-testid="chat-input"]'],
  send: ['button[data-testid="chat-input-send"]', 'button[aria-label="Send message"]'],
  stop: ['[data-testid="chat-input-stop"]', 'button[aria-label="Stop response"]'],
  reply: [".font-claude-response", '[data-testid="assistant-message"]'],
  own: ['[data-testid="user-message"]'],
  images: ["assets-proxy.anthropic.com", "s-cdn.anthropic.com"],
  prefill: { paths: ["/", "/new", "/code", "/code/new"], names: ["q", "prompt"] },
};
