import type { SiteData } from "./schema";

export const lumo: SiteData = {
  name: "Lumo",
  hosts: ["lumo.proton.me"],
  composer: ["textarea.tiptap.composer"],
  prefill: { paths: ["/", "/guest", "/u/*"], names: ["q"], runsIfTyped: "q" },
};
