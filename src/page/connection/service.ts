import { browser } from "wxt/browser";
import type { ScanInput } from "../../engine/types";
import { t } from "../../i18n";
import { FILES, FROM_PAGE, REPLIES } from "../../protocol/messages";
import type { Check } from "../../protocol/records";
import { connect, type Ask } from "../../protocol/transport";
import { newId } from "../dom/timing";

/** How long the background may be silent. It answers between windows, so a slow check is no silence. */
const PATIENCE_MS = 12_000;
const PING_MS = 2000;

const send = connect(FROM_PAGE);

async function attempts<T>(request: () => Promise<T>): Promise<T> {
  try {
    return await request();
  } catch {
    if (!browser.runtime?.id)
      throw new Error(t("Chaperone was updated or switched off. Reload this tab to be guarded."));
    // The browser may stop the worker in mid-request. Asking again starts it, and every request is safe to repeat.
    return request();
  }
}

/** Asks the background, and waits for as long as that shows signs of life. */
const patiently = <T>(request: () => Promise<T>): Promise<T> =>
  new Promise((resolve, reject) => {
    // Counted in ticks, not by the clock, so that a machine that has slept does not wake to a timeout.
    let unanswered = 0;
    const watch = setInterval(() => {
      if (++unanswered * PING_MS <= PATIENCE_MS) return ignoreFailure(send("ping", null).then(() => (unanswered = 0)));
      clearInterval(watch);
      reject(new Error(t("The check took too long.")));
    }, PING_MS);
    attempts(request)
      .then(resolve, reject)
      .finally(() => clearInterval(watch));
  });

export const ask: Ask<typeof FROM_PAGE> = (type, body) => patiently(() => send(type, body));

export const askFiles: Ask<typeof FILES> = (type, body) => patiently(() => connect(FILES)(type, body));

export const askReplies: Ask<typeof REPLIES> = (type, body) => patiently(() => connect(REPLIES)(type, body));

let nameConversation: (() => string) | undefined;

export const conversationOnScreen = (): string | undefined => nameConversation?.();

/** From now on, a check also finds the values that were hidden earlier in the conversation. */
export function checkWithin(conversation: () => string): void {
  nameConversation = conversation;
}

/** A long text keeps the background busy for minutes, so a check that nobody waits for should be `cancelled`. */
export function checkText(input: ScanInput, cancelled?: AbortSignal): Promise<Check> {
  const id = cancelled && newId();
  cancelled?.addEventListener("abort", () => ignoreFailure(send("text.cancel", id!)));
  return patiently(() => {
    cancelled?.throwIfAborted();
    return send("text.check", { ...input, id, sentIn: conversationOnScreen() });
  });
}

/** For requests whose failure changes nothing that the person could act on. */
export const ignoreFailure = (request: Promise<unknown>): void => void request.catch(() => undefined);
