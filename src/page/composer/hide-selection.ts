import { ownPlaceholders } from "../../engine/placeholders";
import { mergeOverlaps } from "../../engine/spans";
import { occurrences } from "../../engine/text/occurrences";
import type { Span } from "../../engine/types";
import { messageOf } from "../../engine/validate";
import { t } from "../../i18n";
import { swallow, targetOf } from "../dom/selectors";
import { ask } from "../connection/service";
import { placeToIssue } from "../conversation/vault";
import { readEditor, selectionIn, type Editor } from "./editor";
import type { GateParts } from "./parts";
import { rewrite } from "./rewrite";

const RULE = "pii.selected";
const LONGEST = 2000;
const SETTLE_MS = 200;

/** The selection without the spaces around it, if it is something to hide. */
function selected(editor: Editor): (Span & { value: string }) | undefined {
  const { start, end } = selectionIn(editor);
  const text = start < end && end - start <= LONGEST ? readEditor(editor).slice(start, end) : "";
  const value = text.trim();
  if (!value || ownPlaceholders(value).length) return undefined;
  const from = start + text.indexOf(value);
  return { start: from, end: from + value.length, value };
}

/** Lets the person hide what no rule found: by a button that comes up while text is selected, or by Alt+Shift+H. */
export function offerToHide({ state, locator, drafts, overlay, sent }: GateParts, signal: AbortSignal): void {
  let editor: Editor | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isBusy = false;

  async function hide(field: Editor): Promise<void> {
    const selection = selected(field);
    if (!selection || isBusy) return;
    const { value } = selection;
    const draft = drafts.of(field);
    const { text } = draft.now();
    isBusy = true;
    try {
      const request = { values: [{ rule: RULE, value }], taken: ownPlaceholders(text), place: placeToIssue(sent) };
      const [placeholder = ""] = await ask("vault.issue", request);
      const places = mergeOverlaps<Span>([selection, ...occurrences(text, [value])]);
      const edits = places.map(({ start, end }) => ({ start, end, text: placeholder }));
      if (draft.now().text !== text || !(await rewrite(draft, edits, [])))
        throw new Error(t("Chaperone could not change your draft. Please edit it by hand."));
      sent.notePlaceholders([placeholder]);
    } catch (error) {
      overlay.showNotice(field, messageOf(error));
    } finally {
      isBusy = false;
    }
  }

  function look(): void {
    const field = state.active() && !isBusy && editor?.matches(":focus-within") && selected(editor) && editor;
    overlay.offerOnSelection(field || undefined, () => field && void hide(field));
  }

  function onSelect(event: Event): void {
    if (event.type === "focusin") editor = locator.editorAt(targetOf(event));
    clearTimeout(timer);
    timer = setTimeout(look, SETTLE_MS);
  }

  function onKey(event: KeyboardEvent): void {
    const isShortcut = event.isTrusted && event.altKey && event.shiftKey && event.code === "KeyH";
    const field = isShortcut && state.active() && locator.editorAt(targetOf(event));
    if (!field || !selected(field)) return;
    swallow(event);
    void hide(field);
  }

  const listen = { capture: true, signal };
  for (const type of ["focusin", "focusout", "selectionchange", "select"]) addEventListener(type, onSelect, listen);
  addEventListener("keydown", onKey, listen);
}
