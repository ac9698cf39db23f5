import { decide, rate, ruleFor, type Ground, type ToolCall, type ToolDecision } from "../../engine/tools";
import { t } from "../../i18n";
import type { Outcome } from "../../protocol/records";
import type { GateParts } from "../composer/parts";
import { withProgress } from "../review/progress";
import { queryAll } from "../dom/roots";
import { anyOf, swallow, targetOf } from "../dom/selectors";
import { checkText } from "../connection/service";
import { newId } from "../dom/timing";
import { approvalAt, approvalIn, callIn, type Approval } from "./card";
import { describeRating, toolPanel } from "./panel";

const ACTIONS = { allow: "log", ask: "warn", deny: "block" } as const;

/** Stands between the person and a site's Allow button. It lets their press through or not, and never presses it. */
export function guardTools(
  { site, state, overlay, reporter, conversation, locator }: GateParts,
  signal: AbortSignal,
): void {
  const hints = anyOf(site.approval);
  /** The call that the person has confirmed in each card. */
  const confirmed = new WeakMap<Element, string>();
  let asking = false;

  function ruling(call: ToolCall): [ToolDecision, Ground] {
    const { tools, asksFrom } = state.now();
    const { calls, injected } = conversation.record();
    const rule = tools
      .map((each) => ruleFor(each, call.name))
      .reduceRight((weaker, stronger) => ({ ...weaker, ...stronger }), {});
    // With the rule only logging, nothing but a named tool's own setting interferes.
    if (!state.shows("tools") && !rule.decision && rule.cap === undefined) return ["allow", "risk"];
    const [decision, ground] = decide(rate(call), { rule, calls: Number(calls[call.name]) || 0, injected, asksFrom });
    return [decision === "ask" && ground !== "rule" && state.action("tools") === "block" ? "deny" : decision, ground];
  }

  function log(call: ToolCall, [decision, ground]: [ToolDecision, Ground], outcome: Outcome): void {
    const note = `${call.name}: ${describeRating(rate(call), ground)}`;
    const finding = { rule: "output.tool_call", action: ACTIONS[decision], outcome, start: 0, end: 0, note };
    reporter.report({ id: newId(), direction: "tool", text: "", findings: [finding] });
  }

  async function ask(
    { card, control, lasting }: Approval,
    call: ToolCall,
    ruled: [ToolDecision, Ground],
  ): Promise<void> {
    const near = locator.editors()[0] ?? card;
    const denied = ruled[0] === "deny";
    const checking = checkText({ text: call.details, origin: "relayed" }).catch(() => ({ findings: undefined }));
    const findings = (await withProgress(checking, overlay, near, t("Checking this tool call…")))?.findings;
    const { decided } = overlay.ask(
      near,
      toolPanel({ call, why: describeRating(rate(call), ruled[1]), denied, lasting, findings }),
    );
    overlay.focusPanel();
    if (denied) log(call, ruled, "denied");
    if ((await decided) !== "confirm") return denied ? undefined : log(call, ruled, "declined");
    confirmed.set(card, JSON.stringify(call));
    control.focus();
    overlay.showNotice(near, t("Now press the site's own button again."));
  }

  function onApproval(event: Event, approval: Approval | undefined): void {
    if (!approval) return;
    const call = callIn(approval.card);
    const ruled = ruling(call);
    const isConfirmed = ruled[0] === "ask" && event.isTrusted && confirmed.get(approval.card) === JSON.stringify(call);
    if (ruled[0] === "allow" || isConfirmed) {
      confirmed.delete(approval.card);
      conversation.noteCall(call.name);
      return log(call, ruled, isConfirmed ? "confirmed" : "allowed");
    }
    swallow(event);
    if (asking) return overlay.focusPanel();
    asking = true;
    void ask(approval, call, ruled).finally(() => (asking = false));
  }

  const isOn = (): boolean => state.action("tools") !== "off" || (state.active() && state.now().governed);
  const listen = { capture: true, signal };
  addEventListener("click", (event) => isOn() && onApproval(event, approvalAt(targetOf(event), hints)), listen);
  addEventListener(
    "keydown",
    (event) => {
      // Sites give Allow a shortcut.
      if (!isOn() || event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      const cards = queryAll(`${hints}, [role="dialog"], dialog`).filter((card) => card.checkVisibility());
      onApproval(event, cards.map((card) => approvalIn(card, hints)).findLast(Boolean));
    },
    listen,
  );
}
