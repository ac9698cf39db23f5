import type { SiteData } from "./schema";

// Its class names end in a hash.
export const poe: SiteData = {
  name: "Poe",
  hosts: ["poe.com"],
  composer: ['textarea[class*="GrowingTextArea_textArea"]'],
  send: ['button[data-button-send="true"]'],
  reply: ['[class*="Message_leftSideMessageBubble"]'],
  own: ['[class*="Message_rightSideMessageBubble"]'],
  images: ["poecdn.net"],
};
