import type { SiteData } from "./schema";

export const googleAiMode: SiteData = {
  name: "Google AI Mode",
  hosts: ["www.google.com"],
  optional: true,
  paths: { "www.google.com": "/search" },
  query: "udm=50",
  send: ['button[data-xid="input-plate-send-button"]'],
  images: ["googleusercontent.com", "gstatic.com"],
};
