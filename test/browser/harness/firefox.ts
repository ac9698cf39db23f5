import { expect } from "vitest";
import { FIREFOX_ID, type Session } from "./session";

interface Bidi {
  connection: {
    send(
      method: string,
      parameters: object,
    ): Promise<{ result: { contexts: { context: string }[]; type: string; result: { value: string } } }>;
  };
}

/** Runs code in Firefox's own window, where `extension` is ours, and gives back what it returns. */
export async function inFirefox<T>(session: Session, code: string) {
  const { connection } = session.browser as unknown as Bidi;
  const [window] = (await connection.send("browsingContext.getTree", { "moz:scope": "chrome" })).result.contexts;
  const expression = `(async ({ extension }) => { ${code} })(WebExtensionPolicy.getByID("${FIREFOX_ID}")).then((value) => JSON.stringify(value ?? null))`;
  const { result } = await connection.send("script.evaluate", { expression, target: window, awaitPromise: true });
  expect(result).toMatchObject({ type: "success" });
  return JSON.parse(result.result.value) as T;
}
