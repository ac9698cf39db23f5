import type { SiteData } from "./schema";

export const perplexity: SiteData = {
  name: "Perplexity",
  hosts: ["www.perplexity.ai", "perplexity.ai"],
  composer: ["#ask-input"],
  send: ['button[aria-label="Submit"]', 'button[data-testid="submit-button"]'],
  stop: ['button[aria-label="Stop"]'],
  reply: ['.prose[data-renderer="lm"]', '[id^="markdown-content-"]', "[data-workflow-final-text]"],
  own: ['[class~="group/query"]', '[class~="group/user-bubble"]'],
  drafts: ["suggest.perplexity.ai/suggest/ws", "suggest.perplexity.ai/search/v2/navigate"],
  prefill: { paths: ["/", "/search", "/search/new"], names: ["q"], runs: "q" },
};
