import { t } from "../../i18n";
import { fromBase64, toBase64 } from "../../protocol/bytes";
import type { GateParts } from "../composer/parts";
import { ask, askReplies, ignoreFailure } from "../connection/service";
import { closest } from "../dom/roots";
import { targetOf } from "../dom/selectors";
import { clip } from "../overlay/wording";
import { WATCH_DOWNLOAD } from "../wire/channel";

const RESTORABLE = /\.(?:txt|md|[ct]sv|jsonl?|ya?ml|sql|docx|xlsx|pptx)$/i;
const SAYS_NO_FORMAT = /^[^.]*$|\.(?:bin|php|aspx?)$/i;
/** It travels in one message. The person can hand a larger one to the page themselves. */
const MOST_BYTES = 20_000_000;
const OFFER_MS = 20_000;

/** The bytes of a `data:` address. */
function inlined(href: string): Blob {
  const content = decodeURIComponent(href.slice(href.indexOf(",") + 1));
  return new Blob([/^[^,]*;base64,/.test(href) ? fromBase64(content) : content]);
}

/** The name that a server gives a download (RFC 6266). */
function nameIn({ headers }: Response): string | undefined {
  const disposition = headers.get("Content-Disposition") ?? "";
  const encoded = /filename\*=utf-8''([^;]+)/i.exec(disposition)?.[1];
  return encoded ? decodeURIComponent(encoded) : /filename="?([^";]+)/i.exec(disposition)?.[1];
}

/** Nothing for another site's file, which the person can hand over once it is saved. */
async function fileBehind({ href, origin }: URL, name: string): Promise<File | undefined> {
  if (href.startsWith("data:")) return new File([inlined(href)], name);
  const response = origin === location.origin ? await fetch(href) : undefined;
  return response?.ok ? new File([await response.blob()], nameIn(response) ?? name) : undefined;
}

/** Lets each download happen, and offers to save it with the real values from a page of the extension. */
export function offerDownloads({ state, overlay, locator, sent }: GateParts, signal: AbortSignal): void {
  /** It has no `name` if only the server knows that. */
  async function offer(name: string | undefined, read: () => Promise<File | undefined>): Promise<void> {
    if (!state.active() || (name !== undefined && !RESTORABLE.test(name))) return;
    const conversation = sent.conversation();
    if ((await askReplies("sent.get", conversation)).placeholders.length === 0) return;
    async function save(): Promise<void> {
      const file = await read().catch(() => undefined);
      const download = file && file.size <= MOST_BYTES ? { name: file.name, content: await toBase64(file) } : undefined;
      await ask("download.restore", { conversation, download });
    }
    const message = name
      ? t("{name} may hold placeholders.", { name: clip(name, 40) })
      : t("This download may hold placeholders.");
    overlay.showNotice(locator.box() ?? document.body, message, {
      label: t("Save with real values"),
      onPress: () => ignoreFailure(save()),
      ms: OFFER_MS,
    });
  }

  function consider(element: unknown): void {
    const file = element instanceof HTMLInputElement ? element.files?.[0] : undefined;
    if (file) return ignoreFailure(offer(file.name, () => Promise.resolve(file)));
    if (!(element instanceof HTMLAnchorElement)) return;
    const address = URL.parse(element.href);
    if (!address || address.protocol === "blob:") return;
    const name = element.download || (address.origin === location.origin ? address.pathname.split("/").at(-1)! : "");
    const isUnnamed = element.getAttribute("download") === "" && SAYS_NO_FORMAT.test(name);
    ignoreFailure(offer(isUnnamed ? undefined : name, () => fileBehind(address, name)));
  }

  addEventListener("click", (event) => consider(closest(targetOf(event), "a[href]")), { capture: true, signal });
  addEventListener(WATCH_DOWNLOAD, (event) => consider((event as MouseEvent).relatedTarget), { signal });
}
