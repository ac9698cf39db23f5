import { t } from "../../i18n";
import { bareLetters } from "../conversation/bare-letters";
import { listOf } from "../overlay/wording";
import { itemsOf, loggedFindings } from "../review/items";
import { newId, sleep, until } from "../dom/timing";
import type { Gate } from "./gate";
import { typingPause } from "./hold";
import type { GateParts } from "./parts";
import { rewrite } from "./rewrite";
import type { Snapshot } from "./snapshot";

/** A site may empty its editor just after the request, or put the text back when it sees the failure. */
const SETTLE_MS = 250;
const GESTURE_MS = 3000;

/** `wasLive`: the text was still in its editor when the request was made. */
export type OnStop = (snapshot: Snapshot, wasLive?: boolean) => void;

/** What follows a request that the wire stopped: the person is told why, and is given a way on. */
export function handleStops(gate: Gate, parts: GateParts): OnStop {
  const { locator, drafts, overlay, gestures, state, reporter } = parts;
  let asked = { about: "", time: 0 };
  let handling = false;

  // The site may have filled an editor that the person never touched.
  gestures.onAct(() => locator.editors().forEach((editor) => drafts.of(editor).now()));

  /** For a text that is in no editor any more, so that there is nothing to review. */
  function explain(snapshot: Snapshot): void {
    const flagged = snapshot.findings.filter(({ action }) => action !== "log");
    const found = listOf(flagged.map(({ title }) => title));
    const near = locator.box() ?? document.body;
    const isBarred = flagged.some(({ action, locked }) => action === "block" || locked);
    const allow = (): void => {
      const { text } = snapshot;
      const findings = loggedFindings(
        { text, findings: [], unchecked: [], ranges: snapshot.ranges, items: itemsOf(text, flagged) },
        "kept",
      );
      reporter.report({ id: newId(), direction: "sent", text, findings });
      snapshot.release();
      overlay.showNotice(near, t("Allowed. Try it again."));
    };
    overlay.showNotice(
      near,
      found
        ? t("A request was stopped, because it held an earlier draft with: {found}", { found })
        : t("A request was stopped, because it held an earlier draft that could not be checked."),
      isBarred || (!found && state.now().governed) ? undefined : { label: t("Allow it"), onPress: allow },
    );
  }

  async function handle(snapshot: Snapshot, wasLive: boolean): Promise<void> {
    const stoppedAt = Date.now();
    const act = gestures.act();
    await sleep(SETTLE_MS);
    const deliberate = !!act && gestures.act() === act && Date.now() - act.time < GESTURE_MS;
    const own = snapshot.draft?.editor;
    const editor = own?.isConnected ? own : locator.editors()[0];
    const draft = editor && drafts.of(editor);
    if (draft && !deliberate) await typingPause(draft);
    // The gate has told the person of this very text. Some sites upload it as the Send button takes the focus.
    if (wasLive && draft && gate.hasHeld(draft, stoppedAt)) return;
    await until(() => !gate.busy(), Infinity);
    if (snapshot.isReleased()) return;

    const now = draft?.now().text ?? "";
    const lost = snapshot.fate === "taken" && !bareLetters(now).includes(bareLetters(snapshot.text));
    if (lost) {
      const back = draft && !now.trim() && (await rewrite(draft, [{ start: 0, end: now.length, text: snapshot.text }]));
      const why = t("The site tried to send it before you had reviewed it, so the request was stopped.");
      if (!back) return overlay.showProblem(editor ?? document.body, why, snapshot.text);
      draft.adopt(snapshot);
    }
    const values = snapshot.findings.map(({ start, end }) => snapshot.text.slice(start, end));
    const isInDraft = lost || snapshot.fate === "live" || values.some((value) => now.includes(value));
    if (!editor || !isInDraft) return explain(snapshot);

    // A site that keeps uploading the draft raises the question once.
    const about = values.join();
    if (!lost && asked.about === about && (act?.time ?? 0) < asked.time) return;
    const control = deliberate && act.clicked ? locator.learnControl(act.clicked, editor) : undefined;
    await gate.hold({ kind: "wire", editor, control, deliberate: deliberate || lost });
    asked = { about, time: Date.now() };
  }

  return (snapshot, wasLive = false) => {
    if (handling) return;
    handling = true;
    void handle(snapshot, wasLive).finally(() => (handling = false));
  };
}
