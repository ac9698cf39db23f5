import type { Check } from "../../protocol/records";
import { loggedFindings } from "../items";
import { swallow } from "../selectors";
import { newId, sleep } from "../timing";
import type { Draft } from "./draft";
import { breakLine, knownEnterEffect, learnEnterEffect, watchEffect } from "./enter";
import { createHeldKeys } from "./held-keys";
import { holdSend, noteOwnPlaceholders, type GateParts, type Hold } from "./hold";
import { isPlainEnter, triggerOf, type Trigger } from "./trigger";

/*
 * The gate is idle, or it holds one send:
 *
 *   idle → checking → (reviewing) → editing → resuming → idle
 *
 * Any phase can fall back to idle, with the draft in the editor. Invariants:
 *
 * 1. A send event reaches the site only if the draft's stamp is released: that exact text, under the present policy,
 *    was checked and found quiet, or is what the policy and the person made of it.
 * 2. While a send is held, every further one is swallowed, so nothing is sent twice.
 * 3. A hold resumes at most once, and only after the editor reads back as intended.
 * 4. The editor is changed only after the values that leave it are in the vault.
 */
export function startGate(parts: GateParts, signal: AbortSignal): void {
  const { state, locator, drafts, overlay, reporter } = parts;
  const keys = createHeldKeys();
  const released = new WeakMap<Draft, string>();
  const accepted = new Set<string>();
  let hold: Hold | undefined;
  let enterSwallowed = false;

  const isQuiet = ({ findings, unchecked }: Check): boolean =>
    findings.every(({ action }) => action === "log") && unchecked.every(({ reason }) => accepted.has(reason));

  async function afterPass(trigger: Trigger, text: string, { findings }: Check): Promise<void> {
    await sleep(0);
    if (isPlainEnter(trigger)) {
      const effect = await watchEffect(trigger.editor, text);
      if (effect) learnEnterEffect(trigger.editor, effect);
      if (effect === "breaks") return;
    }
    noteOwnPlaceholders(text);
    reporter.report({ id: newId(), direction: "sent", text, findings: loggedFindings(text, findings, []) });
  }

  function stop(event: Event): void {
    swallow(event);
    enterSwallowed ||= event.type === "keydown";
  }

  function onSendEvent(event: Event): void {
    const trigger = state.active() ? triggerOf(event, locator) : undefined;
    if (!trigger) return;
    const draft = drafts(trigger.editor);
    const isReleased = released.get(draft) === draft.stamp();

    if (hold) {
      // One send can be a key, then a click and a submit that the site derives from it.
      const derived = !event.isTrusted || event.type === "submit";
      if (hold.phase === "resuming" && derived && isReleased) return;
      if (hold.phase === "reviewing") overlay.focusPanel();
      return stop(event);
    }
    if (isReleased || !draft.text.trim()) return;

    const check = draft.ready();
    if (check && isQuiet(check)) {
      released.set(draft, draft.stamp());
      return void afterPass(trigger, draft.text, check);
    }

    stop(event);
    if (isPlainEnter(trigger) && knownEnterEffect(trigger.editor) === "breaks") return breakLine(trigger.editor);
    hold = { phase: "checking", trigger, draft, keys, accepted, release: () => released.set(draft, draft.stamp()) };
    void holdSend(hold, parts).finally(() => {
      hold = undefined;
      keys.release();
    });
  }

  const listen = { capture: true, signal };
  addEventListener("keydown", (event) => keys.take(event), listen);
  for (const type of ["keydown", "click", "submit"]) addEventListener(type, onSendEvent, listen);
  addEventListener(
    "keyup",
    (event) => {
      // Some sites send when the key comes up.
      if (!enterSwallowed || !event.isTrusted || event.key !== "Enter") return;
      enterSwallowed = false;
      swallow(event);
    },
    listen,
  );
}
