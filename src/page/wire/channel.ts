// The hooks run in the page's world and the gate in the extension's. DOM events are the one synchronous way between
// them, which lets a request that is of no concern go at once. Firefox lets only strings across.

export const QUESTION = "chaperone:question";
export const ANSWER = "chaperone:answer";
/** Asks the page's world to replay a paste, whose data Firefox would hide if the extension's world made it. */
export const PASTE = "chaperone:paste";
/** The same for files. An element is the one object that crosses, so an input in `relatedTarget` carries them. */
export const PASTE_FILES = "chaperone:paste-files";
export const DROP_FILES = "chaperone:drop-files";
/** Tells the gate of a file input, in `relatedTarget`, that may be in no document. */
export const WATCH_INPUT = "chaperone:watch-input";
/** The same for an image, whose failure to load no one else would hear of. */
export const WATCH_IMAGE = "chaperone:watch-image";
/** Tells the gate of a download: an input with its file, or else a link that is in no document. */
export const WATCH_DOWNLOAD = "chaperone:watch-download";
/** Shows the gate the markup or the address of something that the page is about to fetch. Cancelling refuses it. */
export const EMBED = "chaperone:embed";
/** Has the page's own world lay the page out. */
export const LAY_OUT = "chaperone:lay-out";
/** Tells the gate what the site has written to the clipboard. */
export const COPIED = "chaperone:copied";
/** Tells the gate that the site is listening. */
export const MICROPHONE = "chaperone:microphone";
/** Asks the page's world to make a list of changes in a CodeMirror editor, and to answer with its whole text. */
export const CODE_MIRROR = "chaperone:code-mirror";
export const CODE_MIRROR_TEXT = "chaperone:code-mirror-text";

/** `route` is asked of a request's address, and `body` of its content if the answer was `read`. */
export type Question = "route" | "body";
/**
 * `drop`: it does not go. `stop`: nor does it, and a socket fails so that the site notices. `wait`: another answer will
 * follow. `aside`: one will too, and the socket's later messages need not wait for it.
 */
export type Answer = "pass" | "read" | "drop" | "stop" | "wait" | "aside";

export function emit(type: string, id: number, word: Question | Answer, text = ""): void {
  dispatchEvent(new CustomEvent(type, { detail: `${id} ${word} ${text}` }));
}

export function listen<Word>(
  type: string,
  listener: (id: number, word: Word, text: string) => void,
  signal?: AbortSignal,
): void {
  const onEvent = (event: Event): void => {
    const { detail } = event as CustomEvent<unknown>;
    const head = typeof detail === "string" ? /^(\d+) (\w+) /.exec(detail) : null;
    if (head) listener(Number(head[1]), head[2] as Word, (detail as string).slice(head[0].length));
  };
  addEventListener(type, onEvent, { signal });
}
