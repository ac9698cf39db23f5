import { browser } from "wxt/browser";
import type { ScanInput } from "../engine/types";
import { FROM_PAGE } from "../protocol/messages";
import type { Check } from "../protocol/records";
import { connect, type Ask } from "../protocol/transport";

const PATIENCE_MS = 12_000;
/** On a slow, busy machine the model reads only a character or two a millisecond. The person can cancel sooner. */
const PATIENCE_MS_PER_CHARACTER = 2;

const send = connect(FROM_PAGE);

function withDeadline<T>(request: () => Promise<T>, ms: number): Promise<T> {
  const attempts = async (): Promise<T> => {
    try {
      return await request();
    } catch {
      if (!browser.runtime?.id)
        throw new Error("Chaperone was updated or switched off. Reload this tab to be guarded.");
      // The browser may stop the worker in mid-request. Asking again starts it, and every request is safe to repeat.
      return request();
    }
  };
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("The check took too long.")), ms);
    attempts()
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

/** Asks the background. It always settles, so nothing that waits on it can hang. */
export const ask: Ask<typeof FROM_PAGE> = (type, body) => withDeadline(() => send(type, body), PATIENCE_MS);

export const checkText = (input: ScanInput): Promise<Check> =>
  withDeadline(() => send("text.check", input), PATIENCE_MS + input.text.length * PATIENCE_MS_PER_CHARACTER);

/** For requests whose failure changes nothing that the person could act on. */
export const ignoreFailure = (request: Promise<unknown>): void => void request.catch(() => undefined);
