import { t } from "../../i18n";
import { fingerprint } from "../fingerprint";
import { closest } from "../roots";
import { targetOf } from "../selectors";
import { sleep } from "../timing";
import type { Gate } from "./gate";
import { typingPause } from "./hold";
import type { GateParts } from "./parts";
import { rewrite } from "./rewrite";
import type { Snapshot } from "./snapshot";

/** A site may empty its editor just after the request, or put the text back when it sees the failure. */
const SETTLE_MS = 250;
const GESTURE_MS = 3000;

/** What follows a request that the wire stopped: the person gets their draft back, and the review panel. */
export function handleStops(
  gate: Gate,
  { locator, drafts, overlay }: GateParts,
  signal: AbortSignal,
): (snapshot: Snapshot) => void {
  let gesture: { time: number; clicked?: Element } = { time: 0 };
  let asked = { about: "", time: 0 };
  let handling = false;

  function onGesture(event: MouseEvent | KeyboardEvent): void {
    const target = targetOf(event);
    if (!event.isTrusted || closest(target, "chaperone-overlay")) return;
    const acts =
      "key" in event
        ? event.key === "Enter" || event.ctrlKey || event.metaKey || event.altKey
        : !locator.editorAt(target);
    // The site may have filled an editor that the person never touched.
    if (acts) for (const editor of locator.editors()) drafts.of(editor).now();
    gesture = acts ? { time: Date.now(), clicked: "key" in event ? undefined : target } : { time: 0 };
  }
  for (const type of ["pointerdown", "keydown"] as const) addEventListener(type, onGesture, { capture: true, signal });
  // A key that only changed the draft was no send.
  for (const type of ["paste", "beforeinput"])
    addEventListener(type, () => (gesture = { time: 0 }), { capture: true, signal });

  async function handle(snapshot: Snapshot): Promise<void> {
    const { time, clicked } = gesture;
    await sleep(SETTLE_MS);
    const deliberate = gesture.time === time && Date.now() - time < GESTURE_MS;
    const own = snapshot.draft?.editor;
    const editor = own?.isConnected ? own : locator.editors()[0];
    const draft = editor && drafts.of(editor);
    if (draft && !deliberate) await typingPause(draft);
    if (gate.busy()) return;

    const now = draft?.now().text ?? "";
    const lost = snapshot.fate === "taken" && !fingerprint(now).includes(fingerprint(snapshot.text));
    if (lost) {
      const back = draft && !now.trim() && (await rewrite(draft, [{ start: 0, end: now.length, text: snapshot.text }]));
      const why = t("The site tried to send it before you had reviewed it, so the request was stopped.");
      if (!back) return overlay.showProblem(editor ?? document.body, why, snapshot.text);
      draft.adopt(snapshot);
    }
    if (!editor) return;

    // A site that keeps uploading the draft raises the question once.
    const about = snapshot.findings.map(({ start, end }) => snapshot.text.slice(start, end)).join();
    if (!lost && asked.about === about && time < asked.time) return;
    const control = deliberate && clicked ? locator.learnControl(clicked, editor) : undefined;
    await gate.hold({ kind: "wire", editor, control, deliberate: deliberate || lost });
    asked = { about, time: Date.now() };
  }

  return (snapshot) => {
    if (handling || gate.busy()) return;
    handling = true;
    void handle(snapshot).finally(() => (handling = false));
  };
}
