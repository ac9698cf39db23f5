import type { SiteData } from "./schema";

// Browsers resolve every name under .localhost to this machine, so the practice chat needs no certificate, and
// Chaperone needs no access to whatever else runs on localhost.
export const practice: SiteData = {
  name: "the practice chat",
  hosts: ["chaperone.localhost"],
  scheme: "http",
  composer: [".composer .editor"],
  send: [".composer .send"],
  reply: [".reply"],
  prefill: { paths: ["/"], names: ["q"], runsWith: "submit" },
};
