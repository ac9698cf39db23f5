import { browser, type Browser } from "wxt/browser";
import * as z from "zod/mini";
import { messageOf, validate } from "../engine/validate";
import { t } from "../i18n";
import type { Channel, RequestOf, ResponseOf } from "./messages";

const envelopeSchema = z.object({ type: z.string(), body: z.unknown() });
const answerSchema = z.union([z.object({ error: z.string() }), z.object({ body: z.unknown() })]);

export type Sender = Browser.runtime.MessageSender;

export type Ask<C extends Channel> = <T extends keyof C & string>(
  type: T,
  body: RequestOf<C, T>,
) => Promise<ResponseOf<C, T>>;

export type Handlers<C extends Channel, Context> = {
  [T in keyof C]: (body: RequestOf<C, T>, context: Context) => ResponseOf<C, T> | Promise<ResponseOf<C, T>>;
};

/** The asking side of a channel: to the background, or to the tab given. */
export function connect<C extends Channel>(channel: C, tabId?: number, frameId?: number): Ask<C> {
  return async (type, body) => {
    const message = { type, body };
    const raw: unknown = await (tabId === undefined
      ? browser.runtime.sendMessage(message)
      : browser.tabs.sendMessage(tabId, message, frameId === undefined ? {} : { frameId }));
    if (raw === undefined || raw === null) throw new Error("Nothing answered.");
    const answer = validate(answerSchema, raw, "The answer");
    if ("error" in answer) throw new Error(answer.error);
    return validate(channel[type]!.response, answer.body, `The answer to ${type}`) as ResponseOf<C, typeof type>;
  };
}

/** Chrome's quota error may have no message. After one, Firefox allows the next transaction only to delete. */
const isStorageFull = (error: unknown): boolean =>
  /quota|not allow mutations/i.test(`${(error as Error | undefined)?.name} ${messageOf(error)}`);

/** The answering side. `admit` turns a sender into the handlers' context, or throws to refuse it. */
export function serve<C extends Channel, Context>(
  channel: C,
  admit: (sender: Sender) => Context | Promise<Context>,
  handlers: Handlers<C, Context>,
): void {
  const answer = async (type: keyof C & string, body: unknown, sender: Sender): Promise<unknown> => {
    try {
      const context = await admit(sender);
      const request = validate(channel[type]!.request, body, `The message ${type}`) as RequestOf<C, typeof type>;
      return { body: await handlers[type](request, context) };
    } catch (error) {
      return { error: isStorageFull(error) ? t("The browser's storage is full.") : messageOf(error) };
    }
  };
  browser.runtime.onMessage.addListener((message: unknown, sender, respond: (answer: unknown) => void) => {
    const envelope = envelopeSchema.safeParse(message).data;
    if (!envelope || !Object.hasOwn(channel, envelope.type)) return undefined;
    void answer(envelope.type, envelope.body, sender).then(respond);
    return true;
  });
}

/** For a handler whose answer is only that the work is finished. */
export const done = (work: Promise<unknown>): Promise<null> => work.then(() => null);
