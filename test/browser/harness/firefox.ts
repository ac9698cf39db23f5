import { expect } from "vitest";
import { FIREFOX_ID, type Session } from "./session";

interface Bidi {
  connection: {
    send(method: string, parameters: object): Promise<{ result: { contexts: { context: string }[]; type: string } }>;
  };
}

/** Runs code in Firefox's own window, where `extension` is ours. */
export async function inFirefox(session: Session, code: string) {
  const { connection } = session.browser as unknown as Bidi;
  const [window] = (await connection.send("browsingContext.getTree", { "moz:scope": "chrome" })).result.contexts;
  const expression = `(async ({ extension }) => { ${code} })(WebExtensionPolicy.getByID("${FIREFOX_ID}"))`;
  const { result } = await connection.send("script.evaluate", { expression, target: window, awaitPromise: true });
  expect(result).toMatchObject({ type: "success" });
}
