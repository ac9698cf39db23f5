import type { SiteData } from "./schema";

export const doubao: SiteData = {
  name: "Doubao",
  hosts: ["www.doubao.com"],
  composer: ["div.tiptap.ProseMirror", 'textarea[data-testid="chat_input_input"]'],
  send: ["div.send-btn-wrapper"],
};
