import { isValue } from "../../engine/actions";
import type { Check } from "../../protocol/records";
import { isPrefillPath, promptsIn } from "../../sites/prefill";
import type { Site } from "../../sites/schema";
import { bareLetters } from "../conversation/bare-letters";
import type { PageState } from "../connection/state";
import { Draft, type DraftContext } from "./draft";
import type { Editor } from "./editor";
import type { Locator } from "./locate";
import { Snapshot } from "./snapshot";

/** A site may fetch a token or upload a file between emptying its editor and sending the text. */
const PAST_MS = 30_000;
const MOST_PAST = 16;
const MOST_RELEASED = 50;

/** All the text in this page that could be about to leave it. */
export interface Drafts {
  of(editor: Editor): Draft;
  /** The same for a field that feeds the assistant. It is no message, and is not among the exposed texts. */
  ofInstructions(field: Editor): Draft;
  isInstructions(draft: Pick<Draft, "editor">): boolean;
  /** Calls `listener` with each text that is let through, and its snapshot if it is a message. */
  onRelease(listener: (text: string, message?: Snapshot) => void): void;
  /** What is not released: drafts, recent texts that left their editors, and prompts in the page's address. */
  exposed(): Snapshot[];
  /** Whether these bare letters are part of a message that has been let through. */
  wasReleased(letters: string): boolean;
  /** The last message that was let through, for as long as its request may be still to come. */
  leaving(): string | undefined;
  /** For text that reaches the site without passing through a draft, as an attachment does. */
  noteReleased(text: string): void;
  /** Whether anything has been written in an editor here. */
  used(): boolean;
}

/** On any other path the parameter is likely the site's own search, and only an attack in it is of concern. */
const withoutValues = (check: Check): Check => ({
  ...check,
  findings: check.findings.filter((finding) => !isValue(finding)),
});

export function createDrafts(site: Site, state: PageState, locator: Locator): Drafts {
  const drafts = new Map<Editor, Draft>();
  const instructions = new WeakMap<Editor, Draft>();
  const listeners: ((text: string, message?: Snapshot) => void)[] = [];
  let past: { snapshot: Snapshot; until: number }[] = [];
  let released: string[] = [];
  let last: { text: string; until: number } | undefined;
  let used = false;
  let address = "";
  let links: string[] = [];

  function noteAtSite(text: string): void {
    released = [...released.filter((letters) => letters !== bareLetters(text)), bareLetters(text)].slice(
      -MOST_RELEASED,
    );
  }

  const context: DraftContext = {
    state,
    originOf(added) {
      readAddress();
      return links.some((letters) => letters && bareLetters(added).includes(letters)) ? "link" : "pasted";
    },
    onPast(snapshot) {
      used = true;
      // What went while Chaperone was paused had the person's say.
      if (!state.active() && snapshot.fate === "taken") context.onRelease(snapshot.text);
      else if (!snapshot.isReleased()) past = [...past, { snapshot, until: Date.now() + PAST_MS }].slice(-MOST_PAST);
    },
    onRelease(text, message) {
      used = true;
      noteAtSite(text);
      if (message) last = { text, until: Date.now() + PAST_MS };
      for (const listener of listeners) listener(text, message);
    },
  };

  /** The network rule sees real navigations. A site's own router, or its service worker, can get round it. */
  function readAddress(): void {
    if (address === location.href) return;
    address = location.href;
    for (const [, text] of promptsIn(site, new URLSearchParams(location.search))) {
      const letters = bareLetters(text);
      if (links.includes(letters) || released.includes(letters)) continue;
      links = [...links, letters].slice(-MOST_PAST);
      const excuse = isPrefillPath(site, location.pathname) ? (check: Check): Check => check : withoutValues;
      const snapshot = new Snapshot(text, [{ start: 0, end: text.length, origin: "link" }], [], state, excuse);
      snapshot.fate = "taken";
      context.onPast(snapshot);
    }
  }
  readAddress();

  return {
    of(editor) {
      let draft = drafts.get(editor);
      if (draft) return draft;
      draft = new Draft(editor, context);
      drafts.set(editor, draft);
      // The site has the message that is being edited, and sends it again with the history.
      if (locator.roleOf(editor) === "edit") noteAtSite(locator.firstText(editor));
      return draft;
    },
    ofInstructions(field) {
      let draft = instructions.get(field);
      if (draft) return draft;
      draft = new Draft(field, { ...context, onPast: () => undefined });
      instructions.set(field, draft);
      // The site has what it put there itself.
      draft.keep(locator.firstText(field));
      return draft;
    },
    isInstructions: (draft) => instructions.get(draft.editor) === draft,
    onRelease: (listener) => void listeners.push(listener),
    exposed() {
      readAddress();
      const live = Array.from(drafts.values(), (draft) => draft.now());
      for (const editor of drafts.keys()) if (!editor.isConnected) drafts.delete(editor);
      past = past.filter(({ until }) => until > Date.now());
      const all = [...live, ...past.map(({ snapshot }) => snapshot).reverse()];
      return all.filter((snapshot) => snapshot.text.trim() && !snapshot.isReleased());
    },
    leaving: () => (last && last.until > Date.now() ? last.text : undefined),
    noteReleased: (text) => context.onRelease(text),
    wasReleased: (letters) => released.some((each) => each.includes(letters)),
    used: () => used || [...drafts.values()].some((draft) => draft.now().text.trim()),
  };
}
