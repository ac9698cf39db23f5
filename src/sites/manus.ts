import type { SiteData } from "./schema";

export const manus: SiteData = {
  name: "Manus",
  hosts: ["manus.im"],
  // Its message box is known only as a ProseMirror editor, which its documents may be too. So it is found by structure.
};
