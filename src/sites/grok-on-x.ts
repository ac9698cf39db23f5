import type { SiteData } from "./schema";

export const grokOnX: SiteData = {
  name: "Grok on X",
  hosts: ["x.com"],
  optional: true,
  paths: { "x.com": "/i/grok" },
  prefill: { paths: ["/i/grok"], names: ["text"], runsIfTyped: "text" },
  images: ["twimg.com"],
};
