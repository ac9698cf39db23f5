import { isQuiet } from "../review/assessment";
import type { GateParts } from "../composer/parts";
import type { Snapshot } from "../composer/snapshot";
import type { OnStop } from "../composer/stopped";
import type { Answer } from "./channel";

const POLL_MS = 100;

interface Waiting {
  snapshot: Snapshot;
  /** It followed a click or a key, and so may be the send itself. */
  deliberate: boolean;
  answer: (answer: Answer) => void;
  /** The person has stopped writing, and its check has been asked for. */
  checking?: Promise<void>;
  isChecked?: boolean;
}

/**
 * Requests with a text that is still in its editor. Some applications keep the editor's text on the server, and send it
 * on every key. Closing their socket would end the session, and dropping everything would leave the server with no text.
 * So each request waits until the next key makes it pointless. The last goes when the person lets that exact text go, or
 * has stopped writing and it is clean.
 */
export interface SetAside {
  add(request: Waiting): void;
  /** Settles when those that only wait for their check have gone. A "send now" must not overtake its text. */
  ahead(): Promise<unknown> | undefined;
}

export function createSetAside({ state, drafts, gestures, locator }: GateParts, onStop: OnStop): SetAside {
  let requests: Waiting[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function check(request: Waiting): Promise<void> {
    const { snapshot } = request;
    const result = await snapshot.check().catch(() => undefined);
    request.isChecked = true;
    sweep();
    // In a message box the gate asks at the send. Nothing else would ask about this field.
    const isUnsure = snapshot.draft && locator.roleOf(snapshot.draft.editor) === "unsure";
    if (isUnsure && snapshot.fate === "live" && !(result && isQuiet(result))) onStop(snapshot, true);
  }

  function ruling(request: Waiting): Answer | undefined {
    const { snapshot, deliberate } = request;
    snapshot.draft?.now();
    if (snapshot.isReleased() || !state.active()) return "pass";
    if (snapshot.fate === "edited") return "drop";
    if (snapshot.fate === "live" && gestures.writingIn() === snapshot.draft?.editor) return undefined;
    request.checking ??= check(request);
    const result = snapshot.ready();
    if (result && isQuiet(result)) return "pass";
    if (snapshot.fate === "live" || !request.isChecked) return undefined;
    return deliberate ? "stop" : "drop";
  }

  function sweep(): void {
    const waiting = requests;
    requests = [];
    for (const request of waiting) {
      const answer = ruling(request);
      if (answer) request.answer(answer);
      else requests.push(request);
      // The site has emptied its editor, and the person must get their text back.
      if (answer && answer !== "pass" && request.snapshot.fate === "taken" && gestures.act()) onStop(request.snapshot);
    }
    clearTimeout(timer);
    if (requests.length) timer = setTimeout(sweep, POLL_MS);
  }

  // Both come before the site hears of the send, so the text reaches the server first.
  drafts.onRelease(sweep);
  gestures.onAct(sweep);
  return {
    add(request) {
      requests.push(request);
      clearTimeout(timer);
      timer = setTimeout(sweep);
    },
    ahead() {
      const checks = requests.flatMap(({ checking, isChecked }) => (checking && !isChecked ? [checking] : []));
      return checks.length ? Promise.all(checks) : undefined;
    },
  };
}
