import type { SiteData } from "./schema";

// No selector is known for its replies, so they are found by structure.
export const duck: SiteData = {
  name: "Duck.ai",
  hosts: ["duck.ai", "duckduckgo.com"],
  paths: { "duckduckgo.com": "/aichat" },
  composer: ['textarea[name="user-prompt"]'],
  send: ['form:has(textarea[name="user-prompt"]) button[type="submit"]'],
  own: ['[data-testid="user-message"]'],
  prefill: { paths: ["/", "/chat", "/aichat"], names: ["q"] },
};
