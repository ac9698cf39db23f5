import type { SiteData } from "./schema";

// The older layout gives both sides' turns the same class.
export const grok: SiteData = {
  name: "Grok",
  hosts: ["grok.com"],
  composer: [".tiptap.ProseMirror"],
  send: ['button[data-testid="chat-submit"]', 'form:has(.tiptap) button[type="submit"]'],
  stop: ['button[aria-label="Stop model response"]'],
  reply: ['[data-testid="assistant-message"]', ".response-content-markdown"],
  own: ['[data-testid="user-message"]', '[id^="response-"].items-end'],
  drafts: ["/_worker/typeahead"],
  images: ["imagine-public.x.ai"],
  prefill: { paths: ["/"], names: ["q"], runsIfTyped: "q" },
};
