import { isQuiet } from "../review/assessment";
import type { GateParts } from "../composer/parts";
import type { Snapshot } from "../composer/snapshot";
import type { OnStop } from "../composer/stopped";
import type { Answer } from "./channel";

const POLL_MS = 100;

interface Message {
  snapshot: Snapshot;
  /** It followed a click or a key, and so may be the send itself. */
  deliberate: boolean;
  answer: (answer: Answer) => void;
}

/**
 * Socket messages with a text that is still in its editor. Some applications keep the editor's text on the server, and
 * send it on every key. Closing their socket would end the session, and dropping a message would leave the server with
 * half a text. So each one waits beside the socket, and goes if the person lets that exact text go.
 */
export function createSetAside({ state, drafts, gestures }: GateParts, onStop: OnStop): (message: Message) => void {
  let messages: Message[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  function ruling({ snapshot, deliberate }: Message): Answer | undefined {
    snapshot.draft?.now();
    if (snapshot.isReleased() || !state.active()) return "pass";
    if (snapshot.fate === "edited") return "drop";
    const check = snapshot.ready();
    // It only looked like the start of a value, and the person has stopped typing.
    if (check && isQuiet(check) && gestures.typingIn() !== snapshot.draft?.editor) return "pass";
    if (snapshot.fate === "live") return undefined;
    return deliberate ? "stop" : "drop";
  }

  function sweep(): void {
    const waiting = messages;
    messages = [];
    for (const message of waiting) {
      const answer = ruling(message);
      if (answer) message.answer(answer);
      else messages.push(message);
      // The site has emptied its editor, and the person must get their text back.
      if (answer && answer !== "pass" && message.snapshot.fate === "taken" && gestures.act()) onStop(message.snapshot);
    }
    clearTimeout(timer);
    if (messages.length) timer = setTimeout(sweep, POLL_MS);
  }

  // Both come before the site hears of the send, so the text reaches the server first.
  drafts.onRelease(sweep);
  gestures.onAct(sweep);
  return (message) => {
    messages.push(message);
    clearTimeout(timer);
    timer = setTimeout(sweep);
  };
}
