import type { SiteData } from "./schema";

export const mistral: SiteData = {
  name: "Le Chat",
  hosts: ["chat.mistral.ai"],
  composer: ["div.ProseMirror", 'textarea[name="message.text"]'],
  send: ['button[type="submit"][aria-busy]'],
  reply: ['[data-message-author-role="assistant"] [data-message-part-type="answer"]'],
  own: ['[data-message-author-role="user"]'],
  images: ["static-assets.mistralai.com", "mistralaichatupprodswe.blob.core.windows.net"],
  prefill: { paths: ["/chat"], names: ["q"], runsIfTyped: "q" },
};
