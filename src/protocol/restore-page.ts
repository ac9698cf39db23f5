import { browser } from "wxt/browser";

export interface Chat {
  site: string;
  conversation: string;
  incognito: boolean;
}

/** The address of the page that puts a chat's values into a file. `download` names one that the background holds. */
export function restorePageFor({ site, conversation, incognito }: Chat, download = ""): string {
  const query = new URLSearchParams({ site, conversation, incognito: String(incognito), download });
  return `${browser.runtime.getURL("/restore.html")}?${query}`;
}
