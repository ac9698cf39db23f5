import type { Page } from "puppeteer-core";
import { BROWSER } from "./session";

interface CdpNode {
  nodeName: string;
  nodeValue: string;
  attributes?: string[];
  children?: CdpNode[];
  shadowRoots?: (CdpNode & { shadowRootType: string })[];
}

interface BidiNode {
  value: {
    nodeType: number;
    localName?: string;
    nodeValue?: string;
    attributes?: Record<string, string>;
    children?: BidiNode[];
    shadowRoot?: BidiNode | null;
  };
}

interface Drawn {
  name: string;
  text: string;
  isUnseen: boolean;
  children: Drawn[];
  shadow?: Drawn;
}

function fromCdp({ nodeName, nodeValue, attributes, children = [], shadowRoots }: CdpNode): Drawn {
  const shadow = shadowRoots?.find(({ shadowRootType }) => shadowRootType !== "user-agent");
  return {
    name: nodeName.toLowerCase(),
    text: nodeName === "#text" ? nodeValue : "",
    isUnseen: !!attributes?.includes("unseen"),
    children: children.map(fromCdp),
    shadow: shadow && fromCdp(shadow),
  };
}

const fromBidi = ({ value }: BidiNode): Drawn => ({
  name: value.localName ?? "",
  text: value.nodeType === 3 ? value.nodeValue! : "",
  isUnseen: value.attributes?.class === "unseen",
  children: value.children?.map(fromBidi) ?? [],
  shadow: value.shadowRoot ? fromBidi(value.shadowRoot) : undefined,
});

/** A shadow root is drawn in place of its host's children, which show where it has a slot. */
function textOf(node: Drawn, slotted: Drawn[] = []): string {
  if (node.isUnseen || /^(script|style)$/.test(node.name)) return "";
  if (node.shadow) return textOf(node.shadow, node.children);
  if (node.name === "slot") return slotted.map((child) => textOf(child)).join("");
  return node.text + node.children.map((child) => textOf(child, slotted)).join("");
}

/** An element's text as the person sees it. Only the browser's debugging protocol can read closed shadow roots. */
export async function renderedText(page: Page, expression: string) {
  let node: Drawn;
  if (BROWSER === "chrome") {
    const cdp = await page.createCDPSession();
    await cdp.send("DOM.enable", { includeWhitespace: "all" });
    const { result } = await cdp.send("Runtime.evaluate", { expression });
    node = fromCdp((await cdp.send("DOM.describeNode", { objectId: result.objectId, depth: -1, pierce: true })).node);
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
    node = fromBidi(result.result);
  }
  return textOf(node);
}

export async function renderedReply(page: Page) {
  const last = `[...document.querySelectorAll(".assistant")].at(-1) ?? document.createElement("p")`;
  return (await renderedText(page, last)).replace("Echo assistant", "");
}

/** The note under a reply that has a placeholder with no value. */
export const notRestored = (names: string) => `Not restored. Chaperone has no value for ${names} in this chat.`;
