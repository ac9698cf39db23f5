import { findMentions } from "../../engine/placeholders";
import { ask } from "../service";

/** This tab's copy of the vault entries that its replies mention. It lives in the content script's own world. */
export interface KnownValues {
  /** The value, if it is known by now. Otherwise the vault is asked, and `onLearned` follows if it has one. */
  get(placeholder: string): string | undefined;
  /** The same for each placeholder in a text. */
  in(text: string): Map<string, string>;
}

/** Another tab, or a later message, may issue a placeholder that was unknown. */
const RETRY_MS = 2000;

export function createKnownValues(onLearned: () => void): KnownValues {
  const values = new Map<string, string>();
  const askedAt = new Map<string, number>();
  let wanted: string[] = [];

  async function lookUp(): Promise<void> {
    const placeholders = wanted;
    wanted = [];
    const found = await ask("vault.lookup", placeholders).catch(() => []);
    found.forEach((value, index) => value !== null && values.set(placeholders[index]!, value));
    if (found.some((value) => value !== null)) onLearned();
  }

  function get(placeholder: string): string | undefined {
    if (!values.has(placeholder) && Date.now() - (askedAt.get(placeholder) ?? 0) > RETRY_MS) {
      askedAt.set(placeholder, Date.now());
      if (wanted.push(placeholder) === 1) queueMicrotask(() => void lookUp());
    }
    return values.get(placeholder);
  }

  return {
    get,
    in(text) {
      const known = findMentions(`${text} .`).filter(({ placeholder }) => get(placeholder) !== undefined);
      return new Map(known.map(({ placeholder }) => [placeholder, values.get(placeholder)!]));
    },
  };
}
