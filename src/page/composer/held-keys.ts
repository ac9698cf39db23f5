import { swallow, targetOf } from "../dom/selectors";
import type { Draft } from "./draft";
import { typeInto } from "./editor";

/** Keeps keys out of an editor while its selection is ours, and types them in afterwards. */
export interface HeldKeys {
  hold(draft: Draft): void;
  /** Types what was held, and stops holding. */
  release(): void;
  /** Takes the event if it belongs to a held editor. */
  take(event: KeyboardEvent): void;
}

export function createHeldKeys(): HeldKeys {
  let held: Draft | undefined;
  let keys: string[] = [];
  return {
    hold(draft) {
      held = draft;
    },
    release() {
      if (held?.editor.isConnected && keys.length) {
        held.editor.focus({ preventScroll: true });
        held.expect(true);
        typeInto(held.editor, keys.join(""));
      }
      held = undefined;
      keys = [];
    },
    take(event) {
      if (!event.isTrusted || !held?.editor.contains(targetOf(event) ?? null)) return;
      const shortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
      if (shortcut || event.isComposing) return;
      if (event.key === "Backspace") keys.pop();
      else if ([...event.key].length === 1) keys.push(event.key);
      else return;
      swallow(event);
    },
  };
}
