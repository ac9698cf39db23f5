import type { Span } from "../../engine/types";
import { unseenText } from "../../files/html-pieces";
import { withUnseenRuns } from "./unseen-runs";
import { reviewText } from "../review/incoming-text";
import { EDITABLE } from "../fields/field";
import { tellChanged } from "../review/changed";
import { targetOf } from "../dom/selectors";
import { sleep, until } from "../dom/timing";
import { PASTE } from "../wire/channel";
import { insertText, type Editor } from "./editor";
import type { GateParts } from "./parts";

const HIDING =
  /display|visibility|opacity|font-size|color|hidden|position|indent|margin|clip|overflow|transform|mso-hide/i;
const ARRIVE_MS = 150;

export interface Paste {
  editor: Editor;
  target: Element;
  formats: Record<string, string>;
  /** The plain text, followed by any hidden text that only the HTML has. */
  text: string;
  unseen: Span[];
}

/** The paste or drop, if it must be checked before the site sees it. Any other is checked as part of the draft. */
export function pasteOf(
  event: ClipboardEvent | DragEvent,
  { locator, site }: GateParts,
  queued: boolean,
): Paste | undefined {
  const data = "clipboardData" in event ? event.clipboardData : event.dataTransfer;
  const target = targetOf(event);
  const plain = data?.getData("text/plain").replace(/\r\n?/g, "\n");
  if (!data || !target || !plain) return undefined;
  // Sites also take a paste that lands anywhere but in another field.
  const editor =
    locator.editorAt(target) ??
    (event.type === "paste" && !target.closest(`${EDITABLE}, input`) ? locator.editors()[0] : undefined);
  if (!editor || locator.roleOf(editor) === "unsure") return undefined;
  // The page's build of the parser knows only the entities of XML.
  const html = data.getData("text/html").replaceAll("&nbsp;", "&#160;");
  const { text, unseen } = withUnseenRuns(plain, HIDING.test(html) ? unseenText(html) : []);
  // The replay leaves out the picture of the text that may come with it, which a site could upload unchecked.
  if (plain.length < site.longPaste && unseen.length === 0 && !queued && data.files.length === 0) return undefined;
  // The data can be read only during the event.
  const formats = Object.fromEntries(
    data.types.filter((type) => type !== "Files").map((type) => [type, data.getData(type)]),
  );
  return { editor, target, formats, text, unseen };
}

/** Gives the site the paste, and does what the browser would have done if the site leaves it. */
async function deliver({ editor, target }: Paste, formats: Record<string, string>): Promise<void> {
  const inEditor = editor.contains(target) || !target.isConnected;
  if (inEditor) editor.focus({ preventScroll: true });
  await sleep(0);
  const request = new CustomEvent(PASTE, { detail: JSON.stringify(formats), cancelable: true, composed: true });
  const untaken = (inEditor ? editor : target).dispatchEvent(request);
  if (untaken && inEditor) await insertText(editor, (formats["text/plain"] ?? "").replace(/\r\n?/g, "\n"));
}

/** Checks a paste, and hands over what may go. True if that took no question. */
export async function holdPaste(paste: Paste, parts: GateParts): Promise<boolean> {
  const { editor, text, unseen } = paste;
  const draft = parts.drafts.of(editor);
  parts.keys.hold(draft);
  const cleared = await reviewText({ text, unseen, origin: "pasted" }, "paste", editor, parts);
  if (!cleared?.text.trim()) return false;

  const before = draft.now();
  draft.expect(false);
  if (cleared.asked) draft.keep(cleared.text);
  draft.approve(cleared.approved ?? []);
  // The HTML would bring back whatever was taken out of the text.
  await deliver(paste, cleared.text === text ? paste.formats : { "text/plain": cleared.text });
  await until(() => draft.now() !== before, ARRIVE_MS);
  parts.drafts.noteReleased(cleared.text);
  if (cleared.text !== text) tellChanged(cleared.items, "pasting", editor, parts.overlay);
  return !cleared.asked;
}
