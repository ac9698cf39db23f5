import type { SiteData } from "./schema";

export const openRouter: SiteData = {
  name: "OpenRouter",
  hosts: ["openrouter.ai"],
  optional: true,
  paths: { "openrouter.ai": "/chat" },
};
