import type { SiteData } from "./schema";

export const yuanbao: SiteData = {
  name: "Yuanbao",
  hosts: ["yuanbao.tencent.com"],
  composer: [".ql-editor"],
};
