import type { SiteData } from "./schema";

export const doubao: SiteData = {
  name: "Doubao",
  hosts: ["www.doubao.com"],
  composer: ['textarea[data-testid="chat_input_input"]'],
};
