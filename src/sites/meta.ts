import type { SiteData } from "./schema";

export const meta: SiteData = {
  name: "Meta AI",
  hosts: ["www.meta.ai", "meta.ai"],
  composer: ['div[data-testid="composer-input"]'],
  send: ['[data-testid="composer-send-button"]'],
  stop: ['[data-testid="composer-stop-button"]'],
  reply: ['[data-testid="assistant-message"]'],
  own: ['[data-message-type="user"]'],
  images: ["fbcdn.net"],
  prefill: { paths: ["/"], names: ["prompt"] },
};
