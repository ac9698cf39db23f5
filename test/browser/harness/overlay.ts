import type { CDPSession, Frame, JSHandle, Page } from "puppeteer-core";

export const OVERLAY = `document.querySelector("chaperone-overlay")`;

interface Internals {
  _id: string;
  client: CDPSession;
}

interface Bidi {
  connection: {
    send(
      method: string,
      parameters: object,
    ): Promise<{ result: { result: { value: { shadowRoot: { sharedId: string } } } } }>;
  };
}

/** Notes the root on its host, for the page's world, under a name that no site knows. */
const NOTE = "(root) => void (root.host.revealed = root)";

async function revealInChrome(frame: Frame) {
  const { client } = frame as unknown as Internals;
  const host = await frame.evaluateHandle(OVERLAY);
  const { node } = await client.send("DOM.describeNode", { objectId: host.remoteObject().objectId, pierce: true });
  const { object } = await client.send("DOM.resolveNode", { backendNodeId: node.shadowRoots![0]!.backendNodeId });
  const { objectId } = object;
  await client.send("Runtime.callFunctionOn", { objectId, functionDeclaration: NOTE, arguments: [{ objectId }] });
}

async function revealInFirefox(frame: Frame) {
  const { connection } = frame.page().browser() as unknown as Bidi;
  const call = { target: { context: (frame as unknown as Internals)._id }, awaitPromise: false };
  const serializationOptions = { maxDomDepth: 0, includeShadowTree: "all" };
  const { result } = await connection.send("script.evaluate", { ...call, expression: OVERLAY, serializationOptions });
  const { sharedId } = result.result.value.shadowRoot;
  await connection.send("script.callFunction", { ...call, functionDeclaration: NOTE, arguments: [{ sharedId }] });
}

/** The overlay's closed shadow root, which only the browser's debugging protocol can reach. */
export async function revealOverlay(where: Page | Frame) {
  const frame = "mainFrame" in where ? where.mainFrame() : where;
  const isRevealed = await frame.evaluate(`${OVERLAY} && "revealed" in ${OVERLAY}`);
  if (isRevealed === null) return undefined;
  if (!isRevealed) await (process.env.CHAPERONE_BROWSER === "chrome" ? revealInChrome : revealInFirefox)(frame);
  return (await frame.evaluateHandle(`${OVERLAY}.revealed`)) as JSHandle<ShadowRoot>;
}
