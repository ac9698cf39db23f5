import type { Spoken } from "../../engine/people/spoken";
import { restorableMentions, restore, restoringEdits } from "../../engine/placeholders";
import { applyEdits } from "../../engine/spans";
import { t } from "../../i18n";
import type { GateParts } from "../composer/parts";
import { CODE_EDITOR, fieldAt } from "../fields/field";
import { closest } from "../dom/roots";
import { swallow, targetOf } from "../dom/selectors";
import { askReplies, ignoreFailure } from "../connection/service";
import { lookUp, spokenOf } from "../conversation/vault";
import { COPIED } from "../wire/channel";
import { withBlanksFilled } from "./blanks";
import { languageOfCopy } from "./code-language";
import { commandPanel, valuesPanel } from "./copy-panels";
import { destinationsOf } from "../../engine/destinations";
import { selected, type Copied } from "./selection";

const escapeHtml = (text: string): string => text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** Values go into text alone: never into a tag, nor into a link's label. */
function restoreInHtml(html: string, values: Map<string, string>, spoken: Map<string, Spoken>): string {
  const restored = (part: string): string =>
    applyEdits(
      part,
      restoringEdits(part, values, spoken).map((edit) => ({ ...edit, text: escapeHtml(edit.text) })),
    );
  const parts = html.split(/(<a\s[^]*?<\/a>|<[^>]*>)/i);
  // The site's HTML need not say what its plain text does, and only that was looked at.
  const isSafe = (part: string): boolean => destinationsOf(part, new Set(values.keys())).length === 0;
  return parts.map((part, index) => (index % 2 || !isSafe(part) ? part : restored(part))).join("");
}

/** Lets each copy happen, then writes over it from this world, so that the page's scripts never hold a real value. */
export function guardCopies({ state, overlay, locator, sent }: GateParts, signal: AbortSignal): void {
  let writing: Copied | undefined;
  let latest = 0;

  function writeByEvent(copied: Copied): void {
    writing = copied;
    const done = document.execCommand("copy");
    writing = undefined;
    if (!done) throw new Error("The browser refused.");
  }

  async function write(copied: Copied): Promise<void> {
    const formats = { "text/plain": copied.text, ...(copied.html && { "text/html": copied.html }) };
    const blobs = Object.entries(formats).map(([type, text]) => [type, new Blob([text], { type })] as const);
    try {
      await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
    } catch {
      // A self-hosted chat may have no secure context, and so no clipboard API.
      writeByEvent(copied);
    }
  }

  /** Gives false if the person, or the policy, has cleared the clipboard. */
  async function warnOfCommands(text: string, near: HTMLElement, isLatest: () => boolean): Promise<boolean> {
    const commands = state.shows("commands") ? await askReplies("commands.find", text).catch(() => []) : [];
    if (commands.length === 0 || !isLatest()) return true;
    const blocked = state.action("commands") === "block";
    if (blocked) await write({ text: " " });
    const { decided } = overlay.ask(near, commandPanel(commands, blocked));
    overlay.focusPanel();
    const isCleared = (await decided) === "clear";
    if (isCleared) await write({ text: " " });
    return !blocked && !isCleared;
  }

  /** A reply chooses where its placeholders stand, so it must not decide alone where a value goes. */
  async function restoreValues({ text, html }: Copied, near: HTMLElement, isLatest: () => boolean): Promise<void> {
    const found = await lookUp(
      [...new Set(restorableMentions(`${text} .`).map(({ placeholder }) => placeholder))],
      sent,
    );
    if (found.size === 0 || !isLatest()) return;
    const hosts = destinationsOf(text, new Set(found.keys()));
    const asked = [...found.keys()].filter((placeholder) => hosts.length > 0 || found.get(placeholder)!.secret);
    if (asked.length) {
      const { decided } = overlay.ask(near, valuesPanel(text, asked, hosts));
      overlay.focusPanel();
      if ((await decided) !== "real" || !isLatest()) return;
    }
    const values = new Map(Array.from(found, ([placeholder, { value }]) => [placeholder, value]));
    const spoken = spokenOf(found);
    await write({
      text: restore(text, values, { spoken, language: languageOfCopy(text) }),
      html: html && restoreInHtml(html, values, spoken),
    });
  }

  async function onCopied(copied: Copied): Promise<void> {
    const turn = ++latest;
    const isLatest = (): boolean => turn === latest;
    const near = locator.editors()[0] ?? document.body;
    if (!(await warnOfCommands(copied.text, near, isLatest)) || !state.shows("copying")) return;
    const filled = { text: withBlanksFilled(copied.text), html: copied.html && withBlanksFilled(copied.html) };
    await restoreValues(filled, near, isLatest).catch(() =>
      overlay.showNotice(near, t("Copied with placeholders: the real values could not be put in.")),
    );
  }

  function onCopy(event: ClipboardEvent): void {
    const data = event.clipboardData;
    if (writing) {
      data?.setData("text/plain", writing.text);
      if (writing.html) data?.setData("text/html", writing.html);
      return swallow(event);
    }
    const target = targetOf(event);
    let copied = selected(target);
    // A site's copy button may use a field that nobody can see, or leave the caret in the editor.
    const field = fieldAt(target);
    const isOutsideReply = field && !closest(field, CODE_EDITOR) && locator.roleOf(field) !== "card";
    const { width = 0, right = 0, bottom = 0 } = isOutsideReply ? field.getBoundingClientRect() : {};
    const isOwnText =
      copied.text !== "" && width > 20 && right > 0 && bottom > 0 && target!.checkVisibility({ opacityProperty: true });
    if (!event.isTrusted || !state.active() || isOwnText || target?.localName === "chaperone-overlay") return;
    // Added now, this runs after the site's own listeners, and sees what they have put there.
    const afterSite = (): void => {
      if (event.defaultPrevented && data)
        copied = { text: data.getData("text/plain"), html: data.getData("text/html") };
    };
    addEventListener("copy", afterSite, { once: true });
    setTimeout(() => {
      removeEventListener("copy", afterSite);
      ignoreFailure(onCopied(copied));
    });
  }

  addEventListener("copy", onCopy, { capture: true, signal });
  addEventListener(
    COPIED,
    (event) => {
      const [text, html] = JSON.parse(String((event as CustomEvent).detail)) as unknown[];
      // Only the person's own press can lead to a write, so a script cannot fill the clipboard from the vault at will.
      if (state.active() && navigator.userActivation.isActive)
        ignoreFailure(onCopied({ text: String(text), html: typeof html === "string" ? html : undefined }));
    },
    { signal },
  );
}
