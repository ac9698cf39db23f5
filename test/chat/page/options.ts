const query = new URLSearchParams(location.search);

/** Habits of real sites, switched on in the address. */
export const options = {
  /** A name from layouts.ts, in place of the host's default. */
  layout: query.get("layout"),
  editor: query.get("editor"),
  route: query.get("route"),
  /** The page has none of the ids, classes, labels and custom elements that its site is known by. */
  redesigned: query.has("redesigned"),
  /** The draft is uploaded as it changes, to an address that nobody has recorded. */
  autosaves: query.has("autosaves"),
  /** A long paste becomes an attachment, and is uploaded at once. */
  attaches: query.has("attaches"),
  /** Files are picked with an input that is `detached`, or as file `handles`. */
  picker: query.get("picker"),
  /** A prompt to put in the editor, and with `submit`, to send. */
  prompt: query.get("q") ?? query.get("text") ?? query.get("prompt") ?? query.get("prefill_prompt"),
  submits: query.has("submit"),
  /** The chat is inside a `shadow` root or a `frame`. */
  inside: query.get("inside"),
  /** Enter starts a new line, and only the button or Ctrl+Enter sends. */
  enterBreaks: query.get("enter") === "newline",
  /** Only keys that a person pressed send. */
  trustedOnly: query.has("trusted-only"),
  /** Keys and pastes are taken on `window`, by the page's first script, and go no further. */
  greedy: query.has("greedy"),
  /** The editor is emptied only when the server has answered. */
  clearsLate: query.has("clears-late"),
  /** Images in replies are written as markup. */
  innerHtml: query.has("inner-html"),
  /** The page also has a system prompt, which goes with each message, a note and a dialog. */
  fields: query.has("fields"),
  /** The message box is one line, and its text lives on the server. If `unmarked`, nothing shows it to be one. */
  live: query.get("live"),
  /** ProseMirror refuses any change that would put this text in it. */
  refuses: query.get("refuses"),
  /** ProseMirror makes a link of each email address. */
  links: query.has("links"),
  /** CodeMirror numbers its lines, as in a code cell. */
  numbered: query.has("numbered"),
  /** Replies grow by appending to one text node, not through React. */
  appends: query.has("appends"),
};
