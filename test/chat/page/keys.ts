import { options } from "./options";

export function sendsOn(event: KeyboardEvent): boolean {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return false;
  if (options.trustedOnly && !event.isTrusted) return false;
  return !options.enterBreaks || event.ctrlKey || event.metaKey;
}

type Listener = (event: Event) => void;
let greedy: Listener | undefined;

// Added as the script loads, ahead of everything but an extension.
for (const type of ["keydown", "paste"]) addEventListener(type, (event) => greedy?.(event), true);

export function listenFirst(listener: Listener): void {
  greedy = listener;
}
