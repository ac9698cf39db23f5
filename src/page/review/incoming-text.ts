import { applyEdits, movedOffset } from "../../engine/spans";
import type { Origin, Span } from "../../engine/types";
import { t } from "../../i18n";
import type { Outcome } from "../../protocol/records";
import { assess, needsReview, rememberAnswer, rememberFalseAlarms } from "./assessment";
import { messageAt, type GateParts } from "../composer/parts";
import { editsOf, loggedFindings, placeholdersOf, type Item } from "./items";
import { reviewPanel } from "../overlay/review";
import { withProgress } from "./progress";
import { checkText } from "../connection/service";
import { newId } from "../dom/timing";

export interface Reviewed {
  text: string;
  items: Item[];
  /** Whether the person was asked. */
  asked: boolean;
  /** The blocked parts that an approval lets go as they are. */
  approved?: string[];
}

/** Takes text that is not in an editor, a paste or a link's prompt, through the policy and the person. */
export async function reviewText(
  input: { text: string; origin: Origin; unseen: Span[] },
  moment: "paste" | "link" | "prefill",
  near: HTMLElement,
  parts: GateParts,
): Promise<Reviewed | undefined> {
  const { overlay, reporter, sent } = parts;
  const { text, origin, unseen } = input;
  const cancel = new AbortController();
  const check = checkText({ ...input, ranges: [{ start: 0, end: text.length, origin }] }, cancel.signal);
  const checking = assess(text, check, () => !cancel.signal.aborted, sent);
  const doing = moment === "paste" ? t("Checking what you pasted…") : t("Checking this link…");
  const checked = await withProgress(checking, overlay, near, doing);
  if (!checked) return void cancel.abort();

  const { items } = checked;
  const id = checked.approval?.id ?? newId();
  const message = messageAt(near, parts);
  const report = (outcome?: Outcome): void => {
    if (items.length || checked.approval)
      reporter.report({ id, message, direction: "sent", text, findings: loggedFindings(checked, outcome) });
  };
  // Whoever wrote a link, the person has not read its prompt yet.
  const asked = needsReview(checked) || (moment !== "paste" && items.length > 0);
  if (asked) {
    report("held");
    parts.keys.release();
    const panel = overlay.ask(
      near,
      reviewPanel({ ...checked, moment, offerNewLine: false, governed: parts.state.now().governed }),
    );
    overlay.focusPanel();
    const decision = await panel.decided;
    if (decision === "edit") {
      const taken = items.filter(({ choice }) => choice !== "keep");
      reporter.report({
        id,
        message,
        direction: "sent",
        text,
        findings: loggedFindings({ ...checked, findings: [], items: taken }),
      });
      sent.notePlaceholders(placeholdersOf(items));
      // What was blocked is out. The rest may still hold a question.
      const edits = editsOf(items);
      const rest = applyEdits(text, edits);
      const moved = unseen.map(({ start, end }) => ({
        start: movedOffset(start, edits),
        end: movedOffset(end, edits),
      }));
      const again = rest.trim()
        ? await reviewText({ text: rest, origin, unseen: moved }, moment, near, parts)
        : { text: "", items: [] };
      return (
        again && {
          text: again.text,
          items: [...taken, ...again.items],
          asked,
        }
      );
    }
    if (decision !== "send") return void rememberFalseAlarms(checked);
    if (!(await rememberAnswer(checked))) overlay.showNotice(near, t("Your “always” choice could not be saved."));
  }
  report();
  sent.notePlaceholders(placeholdersOf(items));
  const approved = checked.findings.filter((each) => each.approved).map(({ start, end }) => text.slice(start, end));
  return { text: applyEdits(text, editsOf(items)), items, asked, approved };
}
