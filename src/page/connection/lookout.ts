import { FROM_PAGE } from "../../protocol/messages";
import { connect } from "../../protocol/transport";
import { siteFor } from "../../sites";
import { isChatAddress } from "../../sites/chat-address";
import { pressEnter } from "../composer/keys";
import { swallow, targetOf } from "../dom/selectors";
import { sleep } from "../dom/timing";
import { fieldAt } from "../fields/field";

const LOOK_MS = 300;
/** A background that does not answer must not keep the chat from working. */
const LONGEST_HOLD_MS = 10_000;

/** How to do a key or a click again, if it may send a message. */
function repeaterOf(event: Event, hasWritten: boolean): (() => void) | undefined {
  const target = targetOf(event);
  if (!(event instanceof KeyboardEvent)) {
    const button = hasWritten ? target?.closest<HTMLElement>("button, [role=button], [type=submit]") : undefined;
    return button ? () => button.click() : undefined;
  }
  const field = fieldAt(target);
  if (!field || event.key !== "Enter" || event.shiftKey || event.isComposing) return undefined;
  const { ctrlKey, metaKey, altKey } = event;
  return () => {
    const isTaken = pressEnter(field, { ctrlKey, metaKey, altKey });
    // The browser submits a one-line field's form only for a real key.
    if (!isTaken && field instanceof HTMLInputElement) field.form?.requestSubmit();
  };
}

/**
 * Runs on the other pages of a host that has a chat, and reads nothing but their address. Such a site opens its chat
 * without loading a page, so the browser would never start the guard. A send waits until the guard has joined.
 */
export function lookOutForChat(): void {
  const site = siteFor(location.hostname);
  const done = new AbortController();
  let isJoining = false;
  let hasWritten = false;
  let held: (() => void) | undefined;

  async function join(): Promise<void> {
    isJoining = true;
    clearInterval(timer);
    await Promise.race([connect(FROM_PAGE)("site.entered", null).catch(reportError), sleep(LONGEST_HOLD_MS)]);
    done.abort();
    held?.();
  }

  function look(): boolean {
    const isInChat = isChatAddress(site, location);
    if (isInChat && !isJoining) void join();
    return isInChat;
  }

  function hold(event: Event): void {
    const repeat = event.isTrusted && look() ? repeaterOf(event, hasWritten) : undefined;
    if (!repeat) return;
    swallow(event);
    held ??= repeat;
  }

  const timer = setInterval(look, LOOK_MS);
  const listen = { capture: true, signal: done.signal };
  for (const type of ["keydown", "click"]) addEventListener(type, hold, listen);
  for (const type of ["input", "paste"]) addEventListener(type, () => (hasWritten ||= look()), listen);
}
