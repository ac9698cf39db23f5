import type { SiteData } from "./schema";

export const arena: SiteData = {
  name: "Arena",
  hosts: ["arena.ai", "lmarena.ai"],
  composer: ['textarea[name="message"]'],
};
