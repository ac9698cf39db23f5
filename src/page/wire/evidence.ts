import { readEditor } from "../composer/editor";
import type { GateParts } from "../composer/parts";
import type { Snapshot } from "../composer/snapshot";
import { bareLetters } from "../conversation/bare-letters";
import { draftNeedles, findingNeedles } from "./needles";

/** What a request would have to hold to be carrying a text. An empty list says that the text is of no concern. */
export interface Evidence {
  /** For its flagged parts. */
  flagged(snapshot: Snapshot): string[];
  /** For any part, if it has not been checked. */
  unchecked(snapshot: Snapshot): string[];
  /**
   * For the whole, if the person was in the middle of typing what may become a value. `typingIn` is from when the
   * request was made: by the time its check is in, they may have pressed Send.
   */
  unfinished(snapshot: Snapshot, typingIn: HTMLElement | undefined): string[];
}

/** A long number, or an address, at the end of a text. */
const MAY_BECOME_VALUE = /(?:(?:\d[ ./()-]{0,2}){4}|\S@\S{0,64})$/;
const SHORTEST_UNFINISHED = 6;

export function createEvidence({ drafts, gestures, locator, state }: GateParts): Evidence {
  /** What the person has written in a field that is not ours to guard, such as a note. */
  function elsewhere(): string {
    const field = gestures.lastField();
    const isOther = field?.isConnected && ["other", "card"].includes(locator.roleOf(field));
    return isOther ? bareLetters(readEditor(field)) : "";
  }

  /** What has been released once goes again with the history, or in the request for a title. */
  function telling(needles: string[], other: string): string[] {
    return needles.filter((needle) => !drafts.wasReleased(needle) && !other.includes(needle));
  }

  return {
    flagged({ text, findings, fate, draft }) {
      const found = findings.filter(({ action }) => action !== "log");
      const other = found.length ? elsewhere() : "";
      const isMessage = !draft || !drafts.isInstructions(draft);
      return found.flatMap((finding) => {
        const isShared = other.includes(bareLetters(text.slice(finding.start, finding.end)));
        return telling(findingNeedles(text, finding, isMessage && fate !== "edited" && !isShared), other);
      });
    },
    unchecked: (snapshot) =>
      snapshot.ready() || snapshot.fate === "edited" ? [] : telling(draftNeedles(snapshot.text), elsewhere()),
    unfinished({ text, draft }, typingIn) {
      const isTyped = state.now().dropDrafts && !!draft && typingIn === draft.editor;
      const letters = isTyped && MAY_BECOME_VALUE.test(text.slice(-80)) ? bareLetters(text) : "";
      return letters.length < SHORTEST_UNFINISHED ? [] : telling([letters], "");
    },
  };
}
