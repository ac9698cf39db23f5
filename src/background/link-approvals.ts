import { digest } from "./digest";
import type { Shelf } from "./storage/shelf";

/** Prompts from links that the person has let through, so that the chat page does not ask again. */
export interface LinkApprovals {
  add(site: string, text: string): Promise<void>;
  has(site: string, text: string): Promise<boolean>;
}

export function createLinkApprovals(shelf: Shelf): LinkApprovals {
  const scopeOf = async (site: string, text: string): Promise<string> => `link:${site}:${await digest(text)}`;
  return {
    add: async (site, text) => shelf.put(await scopeOf(site, text), [{ id: "approved" }]),
    has: async (site, text) => (await shelf.list(await scopeOf(site, text))).length > 0,
  };
}
