import type { SiteData } from "./schema";

export const githubCopilot: SiteData = {
  name: "GitHub Copilot",
  hosts: ["github.com"],
  optional: true,
  paths: { "github.com": "/copilot" },
  composer: ["#copilot-chat-textarea"],
  prefill: { paths: ["/copilot"], names: ["prompt"], runsIfTyped: "prompt" },
  images: ["githubassets.com", "avatars.githubusercontent.com"],
};
