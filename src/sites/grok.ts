import type { SiteData } from "./schema";

export const grok: SiteData = {
  name: "Grok",
  hosts: ["grok.com"],
  composer: [".tiptap.ProseMirror"],
  send: ['button[data-testid="chat-submit"]'],
  stop: ['button[aria-label="Stop model response"]'],
  reply: ['[data-testid="assistant-message"]', ".response-content-markdown"],
  drafts: ["/_worker/typeahead"],
  images: ["imagine-public.x.ai"],
};
