/** A name that a site gives out, as against a word such as `chat` or `new`. */
const ID = /^(?=.*\d)[^/]{6,}$/;
const TEMPORARY = /^(?:WEB:|local-)/;
const ID_PARAMETER = /chat|conv|thread|session|^(?:id|c)$/i;
const CONVERSATION = /\/(?:c|uc|s|chats?|search|app|prompts?|conversations?|threads?)\/(?!new)[^/]+$/;
const START = /\/(?:g|gem|projects?|spaces|folders|agents?)\/[^/]+(?:\/project)?$/;
const SHARED = /^\/s\/|\/shared?s?(?:\/|$)/;

export interface ConversationKey {
  key: string;
  /** Without one, it is a new chat that will soon get its id, or a site that never shows any. */
  hasId: boolean;
  /** It is the page of a project or an assistant, where new chats begin. */
  isStart: boolean;
  /** It is a chat that someone has shared. */
  isShared: boolean;
}

/** Names the conversation at an address. It stays the same when the chat is moved into a project or a folder. */
export function conversationKey({
  pathname,
  search,
  hash,
}: Pick<URL, "pathname" | "search" | "hash">): ConversationKey {
  const route = (hash.startsWith("#/") ? `${pathname}${hash.split("?")[0]}` : pathname).replace(/\/$/, "");
  const named = [...new URLSearchParams(search)].filter(([name]) => ID_PARAMETER.test(name));
  const parameters = named.map(([, value]) => value);
  const isShared = SHARED.test(route);
  const last = CONVERSATION.test(route) ? route.split("/").at(-1) : undefined;
  const id = last ?? parameters.findLast((each) => ID.test(each)) ?? route.split("/").findLast((each) => ID.test(each));
  const isStart = START.test(route) && parameters.length === 0;
  // A stranger chooses the address of a shared chat, so it is never taken for another.
  if (isShared || !id) return { key: [route, ...parameters].join(" "), hasId: isShared, isStart, isShared };
  return { key: id, hasId: !TEMPORARY.test(id), isStart, isShared };
}
