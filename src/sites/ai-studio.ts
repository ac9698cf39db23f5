import type { SiteData } from "./schema";

export const aiStudio: SiteData = {
  name: "Google AI Studio",
  hosts: ["aistudio.google.com"],
  composer: ["ms-prompt-box textarea", "ms-autosize-textarea textarea"],
  send: ['ms-run-button button[type="submit"]'],
  stop: ["ms-run-button button:has(.stoppable-spinner)"],
  reply: ["ms-chat-turn .chat-turn-container.model ms-cmark-node"],
  own: ["ms-chat-turn .chat-turn-container.user"],
  drafts: ["MakerSuiteService/CountTokens"],
  images: ["lh3.googleusercontent.com", "www.gstatic.com", "fonts.gstatic.com", "ssl.gstatic.com"],
  prefill: { paths: ["/prompts/new_chat"], names: ["prompt"] },
};
