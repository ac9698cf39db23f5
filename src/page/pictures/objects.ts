import { LAY_OUT } from "../wire/channel";

const OBJECTS = "object, embed";

/**
 * Chrome fetches an object's picture for whichever script first has its styles worked out. For ours, the extension's own
 * security policy refuses it, and the object stays empty for good. So the page's world is asked to go first.
 * https://chromium.googlesource.com/chromium/src/+/1a51903a122803cd0eb4356edb84444feda25f79
 */
export function layOutObjects(records: MutationRecord[]): void {
  if (import.meta.env.FIREFOX) return;
  const holdsObject = (node: Node): boolean =>
    node instanceof Element && (node.matches(OBJECTS) || node.querySelector(OBJECTS) !== null);
  if (records.some(({ addedNodes }) => Array.from(addedNodes).some(holdsObject))) dispatchEvent(new Event(LAY_OUT));
}
