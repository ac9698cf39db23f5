import type { SiteData } from "./schema";

// The old consumer app, then the new one that it shares with Microsoft 365.
export const copilot: SiteData = {
  name: "Copilot",
  hosts: ["copilot.microsoft.com", "copilot.com", "www.copilot.com", "copilot.cloud.microsoft", "m365.cloud.microsoft"],
  paths: { "m365.cloud.microsoft": "/chat" },
  composer: ["textarea#userInput", "#m365-chat-editor-target-element"],
  send: ['button[data-testid="submit-button"]', 'button[aria-label="Send"]'],
  stop: ['button[aria-label="Stop responding"]'],
  reply: ['[data-content="ai-message"]', '[data-testid="ai-message-body"]', '[data-testid="markdown-reply"]'],
  own: ['[data-content="user-message"]', '[data-testid="chatQuestion"]'],
  drafts: ["substrate.office.com/search/api/v1/suggestions"],
  images: ["designerapp.officeapps.live.com"],
  prefill: { paths: ["/", "/chat"], names: ["q"], runsIfTyped: "q" },
};
