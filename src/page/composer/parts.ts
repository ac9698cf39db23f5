import type { Site } from "../../sites/schema";
import type { Conversation } from "../conversation/record";
import type { Overlay } from "../overlay/overlay";
import type { Reporter } from "../review/reporter";
import type { Sent } from "../conversation/sent";
import type { PageState } from "../connection/state";
import type { Drafts } from "./drafts";
import type { Gestures } from "./gestures";
import type { HeldKeys } from "./held-keys";
import type { Locator } from "./locate";

/** What the code around the editor works with. One of each serves the page. */
export interface GateParts {
  site: Site;
  state: PageState;
  locator: Locator;
  drafts: Drafts;
  keys: HeldKeys;
  gestures: Gestures;
  overlay: Overlay;
  reporter: Reporter;
  conversation: Conversation;
  sent: Sent;
}

/** The message that a paste, a link's prompt or a file at this element will be part of. */
export function messageAt(near: HTMLElement, { locator, drafts }: GateParts): string | undefined {
  const editor = locator.editorAt(near) ?? locator.box();
  return editor && drafts.of(editor).message;
}
