import { COPIED } from "../channel";
import { wrap } from "./wrap";

const tell = (text: string, html?: string): void =>
  void dispatchEvent(new CustomEvent(COPIED, { detail: JSON.stringify([text, html]) }));

async function tellOf([item]: ClipboardItem[]): Promise<void> {
  const read = async (type: string): Promise<string | undefined> =>
    item?.types.includes(type) ? (await item.getType(type)).text() : undefined;
  const [text, html] = await Promise.all([read("text/plain"), read("text/html")]);
  if (text) tell(text, html);
}

/** Tells the gate what the site's copy button has written. Nothing comes back. */
export function hookClipboard(): void {
  if (!("Clipboard" in window)) return;
  for (const method of ["writeText", "write"] as const) {
    wrap(Clipboard.prototype, method, (_, args, call) => {
      const written = call(args) as Promise<void>;
      written
        .then(() => (method === "write" ? tellOf(args[0] as ClipboardItem[]) : tell(String(args[0]))))
        .catch(() => undefined);
      return written;
    });
  }
}
