import type { Page } from "puppeteer-core";
import { BROWSER } from "./session";

interface CdpNode {
  nodeValue: string;
  children?: CdpNode[];
  shadowRoots?: CdpNode[];
}

interface BidiNode {
  value: { nodeValue?: string; children?: BidiNode[]; shadowRoot?: BidiNode | null };
}

const fromCdp = (node: CdpNode): string =>
  node.nodeValue + ((node.shadowRoots ?? node.children)?.map(fromCdp).join("") ?? "");

const fromBidi = ({ value }: BidiNode): string =>
  (value.nodeValue ?? "") + ((value.shadowRoot ? [value.shadowRoot] : value.children)?.map(fromBidi).join("") ?? "");

/** An element's text as the person sees it. Only the browser's debugging protocol can read closed shadow roots. */
export async function renderedText(page: Page, expression: string) {
  let text: string;
  if (BROWSER === "chrome") {
    const cdp = await page.createCDPSession();
    await cdp.send("DOM.enable", { includeWhitespace: "all" });
    const { result } = await cdp.send("Runtime.evaluate", { expression });
    text = fromCdp((await cdp.send("DOM.describeNode", { objectId: result.objectId, depth: -1, pierce: true })).node);
    await cdp.detach();
  } else {
    const { connection } = page.browser() as unknown as {
      connection: { send(method: string, parameters: object): Promise<{ result: { result: BidiNode } }> };
    };
    const { result } = await connection.send("script.evaluate", {
      expression,
      target: { context: (page.mainFrame() as unknown as { _id: string })._id },
      awaitPromise: false,
      serializationOptions: { maxDomDepth: null, includeShadowTree: "all" },
    });
    text = fromBidi(result.result);
  }
  return text;
}

export async function renderedReply(page: Page) {
  const last = `[...document.querySelectorAll(".assistant")].at(-1) ?? document.createElement("p")`;
  return (await renderedText(page, last)).replace("Echo assistant", "");
}
