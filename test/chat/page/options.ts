const query = new URLSearchParams(location.search);

/** Habits of real sites, switched on in the address. */
export const options = {
  /** Which of a host's layouts to use. */
  layout: query.get("layout"),
  editor: query.get("editor"),
  /** Enter starts a new line, and only the button or Ctrl+Enter sends. */
  enterBreaks: query.get("enter") === "newline",
  /** Only keys that a person pressed send. */
  trustedOnly: query.has("trusted-only"),
  /** Keys and pastes are taken on `window`, by the page's first script, and go no further. */
  greedy: query.has("greedy"),
  /** The editor is emptied only when the server has answered. */
  clearsLate: query.has("clears-late"),
  /** Replies grow by appending to one text node, not through React. */
  appends: query.has("appends"),
};
