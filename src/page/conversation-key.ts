/** A name that a site gives out, as against a word such as `chat` or `new`. */
const ID = /^(?=.*\d)[^/]{6,}$/;
const TEMPORARY = /^(?:WEB:|local-)/;
const ID_PARAMETER = /chat|conv|thread|session|^(?:id|c)$/i;

export interface ConversationKey {
  key: string;
  /** Without one, it is a new chat that will soon get its id, or a site that never shows any. */
  hasId: boolean;
}

/** Names the conversation at an address. It stays the same when the chat is moved into a project or a folder. */
export function conversationKey({
  pathname,
  search,
  hash,
}: Pick<URL, "pathname" | "search" | "hash">): ConversationKey {
  const route = hash.startsWith("#/") ? `${pathname}${hash.split("?")[0]}` : pathname;
  const parameters = [...new URLSearchParams(search)].filter(([name]) => ID_PARAMETER.test(name));
  const names = [...route.split("/"), ...parameters.map(([, value]) => value)];
  const id = names.findLast((name) => ID.test(name));
  if (id) return { key: id, hasId: !TEMPORARY.test(id) };
  const key = [route.replace(/\/$/, ""), ...parameters.map(([, value]) => value)].join(" ");
  return { key, hasId: /\/(?:c|chats?|search|app|conversations?|threads?)\/(?!new)[^/]+$/.test(route) };
}
