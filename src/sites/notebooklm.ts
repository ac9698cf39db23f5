import type { SiteData } from "./schema";

export const notebookLm: SiteData = {
  name: "NotebookLM",
  hosts: ["notebooklm.google.com", "notebook.google.com"],
  composer: ["textarea.query-box-input"],
  images: ["googleusercontent.com", "gstatic.com"],
};
