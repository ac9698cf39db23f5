import type { SiteData } from "./schema";

export const gemini: SiteData = {
  name: "Gemini",
  hosts: ["gemini.google.com"],
  composer: ["rich-textarea .ql-editor"],
  send: [".send-button button", "button.send-button", 'input-area-v2 button:has(mat-icon[fonticon="arrow_upward"])'],
  stop: ['button:has(mat-icon[fonticon="stop"])'],
  reply: ["model-response message-content"],
  own: ["user-query"],
  images: [
    "lh3.googleusercontent.com",
    "drive-thirdparty.googleusercontent.com",
    "ggpht.com",
    "www.gstatic.com",
    "fonts.gstatic.com",
    "ssl.gstatic.com",
  ],
};
