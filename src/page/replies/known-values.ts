import type { Spoken } from "../../engine/people/spoken";
import { labelIn, restorableMentions, type Mention } from "../../engine/placeholders";
import { isUsualLabel } from "../../engine/translated-labels";
import type { GateParts } from "../composer/parts";
import { lookUp, spokenOf } from "../conversation/vault";
import { blanksIn, filledBlanks, type Blank } from "./blanks";

/** This tab's copy of the vault entries that its replies mention. It lives in the content script's own world. */
export interface KnownValues {
  /** The value, if it is known by now. Otherwise the vault is asked, and `onLearned` follows if it has one. */
  get(placeholder: string): string | undefined;
  /** The same for each placeholder in a text. */
  in(text: string): Map<string, string>;
  /** Whether the vault has answered for it, and it is one of ours, not the person's own or a template's "[Step 1]". */
  isOurs(mention: Mention, written: string): boolean;
  blanksIn(text: string): Blank[];
  /** Fills every blank with this label, or with no placeholder empties them. */
  fill(label: string, placeholder?: string): void;
  /** The shorter names of the people among them. */
  spoken: ReadonlyMap<string, Spoken>;
}

/** Another tab may send a placeholder that was unknown. */
const RETRY_MS = 2000;

export function createKnownValues({ sent, state, conversation }: GateParts, onLearned: () => void): KnownValues {
  let values = new Map<string, string>();
  const spoken = new Map<string, Spoken>();
  const askedAt = new Map<string, number>();
  const answered = new Set<string>();
  let wanted: string[] = [];

  async function learn(): Promise<void> {
    const placeholders = wanted;
    wanted = [];
    const asking = lookUp(placeholders, sent);
    const known = values;
    const found = await asking.catch(() => undefined);
    if (!found || known !== values) return;
    for (const [placeholder, forms] of spokenOf(found)) spoken.set(placeholder, forms);
    const changed = placeholders.filter(
      (placeholder) => !answered.has(placeholder) || found.get(placeholder)?.value !== values.get(placeholder),
    );
    for (const placeholder of changed) {
      answered.add(placeholder);
      if (found.has(placeholder)) values.set(placeholder, found.get(placeholder)!.value);
      else values.delete(placeholder);
    }
    if (changed.length) onLearned();
  }

  function want(placeholder: string): void {
    askedAt.set(placeholder, Date.now());
    if (wanted.push(placeholder) === 1) queueMicrotask(() => void learn());
  }

  function get(placeholder: string): string | undefined {
    if (!values.has(placeholder) && Date.now() - (askedAt.get(placeholder) ?? 0) > RETRY_MS) want(placeholder);
    return values.get(placeholder);
  }

  sent.onChange((isElsewhere) => {
    askedAt.clear();
    if (isElsewhere) {
      values = new Map();
      answered.clear();
      filledBlanks.clear();
    }
    // A later message may have added a shorter name.
    for (const placeholder of values.keys()) if (placeholder.startsWith("[PERSON_")) want(placeholder);
  });
  // They may have been erased.
  state.onChange(() => [...values.keys()].forEach(want));

  return {
    get,
    spoken,
    isOurs({ placeholder }, written) {
      const label = labelIn(placeholder);
      if (!answered.has(placeholder) || /\w$/.test(written)) return false;
      const isPersonsOwn =
        !sent.placeholders().includes(placeholder) && conversation.said().some((text) => text.includes(written));
      if (isPersonsOwn) return false;
      return (
        (written === placeholder && isUsualLabel(label)) || sent.placeholders().some((each) => labelIn(each) === label)
      );
    },
    blanksIn: (text) => blanksIn(text, sent),
    fill(label, placeholder) {
      if (placeholder) filledBlanks.set(label, placeholder);
      else filledBlanks.delete(label);
      onLearned();
    },
    in(text) {
      const known = restorableMentions(`${text} .`).filter(({ placeholder }) => get(placeholder) !== undefined);
      return new Map(known.map(({ placeholder }) => [placeholder, values.get(placeholder)!]));
    },
  };
}
