import { readEditor } from "../composer/editor";
import type { GateParts } from "../composer/parts";
import type { Snapshot } from "../composer/snapshot";
import { bareLetters } from "../conversation/bare-letters";
import { isSearch, isTall } from "../fields/likeness";
import { draftNeedles, findingNeedles, holdsWhole, mayBeChance, type Content } from "./needles";

/** What a request would have to hold to be carrying a text. An empty list says that the text is of no concern. */
export interface Evidence {
  /** For its flagged parts. */
  flagged(snapshot: Snapshot): string[];
  /** For any part, if it has not been checked. */
  unchecked(snapshot: Snapshot): string[];
  /** The texts of the field that the person is writing in, which a site must not upload yet. Half a value matches no rule. */
  unfinished(): Snapshot[];
  /** The one of those that a request uploads. */
  uploadIn(content: Content): Snapshot | undefined;
}

const isOpen = (snapshot: Snapshot): boolean => snapshot.text.trim() !== "" && !snapshot.isReleased();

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

  function unfinished(): Snapshot[] {
    const field = state.now().dropDrafts ? gestures.writingIn() : undefined;
    if (!field) return [];
    const role = locator.roleOf(field);
    if (role === "instructions") return drafts.ofInstructions(field).lately().filter(isOpen);
    // A search must answer as one types, and a document must be saved.
    const isLeftAlone = role === "unsure" && (isSearch(field) || isTall(field));
    return locator.editorAt(field) && !isLeftAlone ? drafts.of(field).lately().filter(isOpen) : [];
  }

  function uploadIn(content: Content): Snapshot | undefined {
    const found = unfinished().find(({ text }) => holdsWhole(text, content));
    const leaving = found && drafts.leaving();
    // The person may be writing on while the last message is on its way, and that request must not be lost.
    const isLastMessage = leaving && mayBeChance(found.text, leaving) && holdsWhole(leaving, content);
    return isLastMessage ? undefined : found;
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
    unfinished,
    uploadIn,
  };
}
