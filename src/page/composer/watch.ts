import { strongest } from "../../engine/actions";
import { messageOf } from "../../engine/validate";
import { rangeOf, readDom } from "../dom/text";
import { fieldAt } from "../fields/field";
import { setMarks } from "../dom/highlights";
import { itemsOf } from "../review/items";
import type { Status } from "../overlay/status-mark";
import { targetOf } from "../dom/selectors";
import { ask, ignoreFailure } from "../connection/service";
import type { Draft } from "./draft";
import { isField } from "./editor";
import { offerNameParts } from "./name-parts";
import type { GateParts } from "./parts";
import type { Snapshot } from "./snapshot";

const PAUSE_MS = 120;
const POLL_MS = 150;
/** The kinds of input that are the person's own words. */
const TYPING = /^(insert(Text|CompositionText|FromComposition|ReplacementText|Paragraph|LineBreak)|delete)/;

/** Checks the draft while the person types, so that a clean send need not wait, and shows what was found. */
export function watchDrafts(parts: GateParts, signal: AbortSignal): void {
  const { state, locator, drafts, overlay } = parts;
  const offerParts = offerNameParts(parts);
  let draft: Draft | undefined;
  let gap: Pick<Status, "problem" | "otherScript"> = {};
  let timer: ReturnType<typeof setTimeout> | undefined;
  let frame = 0;
  let seen = "";
  let busy = false;

  function statusOf({ text, findings }: Snapshot): Status {
    const items = itemsOf(text, findings).map(({ finding }) => finding);
    return { action: strongest(items), titles: items.map(({ title }) => title), ...gap };
  }

  function paint(): void {
    if (!draft) return;
    const { editor } = draft;
    const shown = state.active() && editor.isConnected;
    const snapshot = draft.now();
    const { text, findings } = snapshot;
    const flagged = shown ? findings.filter(({ action, category }) => action !== "log" && category !== "safety") : [];
    if (isField(editor)) {
      overlay.underline(editor, text, flagged);
    } else {
      const dom = flagged.length ? readDom(editor) : undefined;
      const marks = flagged.flatMap(({ action, ...span }) => {
        // CodeMirror draws only a part of a long text.
        const range = dom?.text.length === text.length && rangeOf(dom, span);
        return range ? [{ range, action }] : [];
      });
      setMarks(editor, marks);
    }
    const isMessage = !drafts.isInstructions(draft) && locator.roleOf(editor) !== "unsure";
    overlay.showStatus(editor, shown && isMessage ? statusOf(snapshot) : undefined);
  }

  async function scan(): Promise<void> {
    // One at a time, or typing in a long draft would queue a scan for every pause.
    if (busy || !draft || !state.active() || !draft.now().text.trim()) return;
    const scanned = draft;
    const stamp = draft.stamp();
    busy = true;
    gap = await scanned
      .now()
      .check()
      .then(
        ({ unchecked: [first] }) => (first?.what === "script" ? { otherScript: true } : { problem: first?.reason }),
        (error: unknown) => ({ problem: messageOf(error) }),
      );
    busy = false;
    paint();
    if (draft !== scanned || draft.stamp() !== stamp) onChange();
    else if (!drafts.isInstructions(scanned)) offerParts(scanned);
  }

  function onChange(): void {
    seen = draft?.now().text ?? "";
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(paint);
    clearTimeout(timer);
    timer = setTimeout(() => void scan(), PAUSE_MS);
  }

  // Rich editors handle a paste, and clear themselves after a send, with no input event.
  const observer = new MutationObserver(onChange);

  const follow = (event: Event): Draft | undefined => followField(fieldAt(targetOf(event)));

  function followField(editor: HTMLElement | undefined): Draft | undefined {
    if (editor && editor === draft?.editor) return draft;
    const isInstructions = editor && locator.roleOf(editor) === "instructions";
    if (!editor || !(isInstructions || locator.editorAt(editor))) return undefined;
    if (draft) setMarks(draft.editor, []);
    overlay.underline(editor, "", []);
    draft = isInstructions ? drafts.ofInstructions(editor) : drafts.of(editor);
    observer.disconnect();
    observer.observe(editor, { childList: true, characterData: true, subtree: true });
    onChange();
    return draft;
  }

  // A site that sets a textarea's value, or drops the editor, does so with no event at all.
  const poll = setInterval(() => {
    if (!draft || document.hidden) return;
    if (!draft.editor.isConnected) {
      paint();
      draft = undefined;
    } else if (isField(draft.editor) && draft.editor.value !== seen) {
      onChange();
    }
  }, POLL_MS);
  signal.addEventListener("abort", () => clearInterval(poll));

  const listen = { capture: true, signal };
  addEventListener(
    "focusin",
    (event) => follow(event) && state.active() && ignoreFailure(ask("model.warm", null)),
    listen,
  );
  addEventListener(
    "beforeinput",
    (event) => follow(event)?.expect(event.isTrusted && TYPING.test(event.inputType)),
    listen,
  );
  addEventListener("input", (event) => follow(event) && onChange(), listen);
  // Rich editors delete on the key itself. That is the person's doing, and no send.
  addEventListener(
    "keydown",
    (event) => /^(Backspace|Delete)$/.test(event.key) && follow(event)?.expect(event.isTrusted),
    listen,
  );
  addEventListener("cut", (event) => follow(event)?.expect(event.isTrusted), listen);
  for (const type of ["paste", "drop"]) addEventListener(type, (event) => follow(event)?.expect(false), listen);
  state.onChange(() => {
    // The person may just have pointed at this field.
    if (!draft) followField(fieldAt(document.activeElement));
    onChange();
  });
}
