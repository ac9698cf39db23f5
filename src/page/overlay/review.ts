import { browser } from "wxt/browser";
import { issuedIn } from "../../engine/placeholders";
import { applyEdits } from "../../engine/spans";
import { t } from "../../i18n";
import type { Assessment } from "../review/assessment";
import { button, h } from "../dom/elements";
import { editsOf, type Item } from "../review/items";
import { ask, ignoreFailure } from "../connection/service";
import { factLine } from "./fact-line";
import { panel } from "./panel";
import { reviewRows } from "./review-item";
import { listOf, MOMENTS, type Moment, type Words } from "./wording";

/** `edit` makes the changes in the draft and stops there. */
export type Decision = "send" | "edit" | "new-line" | "cancel";

/** The panel writes the person's choices into its items. */
export interface Review extends Assessment {
  moment: Moment;
  /** It is not known yet whether Enter sends on this page. */
  offerNewLine: boolean;
  /** Under an organisation's locks, nothing goes unchecked. */
  governed: boolean;
}

/** Laying out megabytes would freeze the page, so a long stretch with no change in it shows only its ends. */
const SHOWN_ENDS = 5000;
const MOST_REASONS = 20;

function abridged(text: string): (Node | string)[] {
  if (text.length <= 3 * SHOWN_ENDS) return [text];
  const left = t("{count} more characters", { count: (text.length - 2 * SHOWN_ENDS).toLocaleString() });
  return [text.slice(0, SHOWN_ENDS), h("em", { class: "muted" }, ` … ${left} … `), text.slice(-SHOWN_ENDS)];
}

function fillPreview(preview: HTMLElement, text: string, items: Item[]): void {
  const parts = document.createDocumentFragment();
  let done = 0;
  for (const edit of editsOf(items)) {
    parts.append(...abridged(text.slice(done, edit.start)));
    if (edit.text) parts.append(h("mark", { "data-action": "redact" }, edit.text));
    done = edit.end;
  }
  preview.replaceChildren(parts, ...abridged(text.slice(done)));
}

function details(items: Item[]): HTMLElement {
  const rules = new Set(
    items.map(({ finding }) => `${finding.rule} · ${finding.action} · ${finding.score.toFixed(2)}`),
  );
  const names = items.flatMap(({ finding, text }) => (finding.why ? [h("p", {}, `${text}: ${finding.why}`)] : []));
  const scores = h("pre", {}, [...rules].join("\n"));
  return h("details", { class: "muted" }, h("summary", {}, t("Details")), ...names.slice(0, MOST_REASONS), scores);
}

function blockedPanel(
  { items, moment }: Review,
  decide: (decision: Decision) => void,
  back: (Node | false)[],
): HTMLElement {
  const blocking = items.filter(({ finding }) => finding.action === "block");
  const removable = blocking.some(({ kind }) => kind !== "remark");
  const remove = (): void => {
    for (const item of items) if (!blocking.includes(item)) item.choice = "keep";
    decide("edit");
  };
  const isLocked = blocking.some(({ finding }) => finding.locked);
  const canApprove = (moment === "send" || moment === "stopped") && !browser.extension.inIncognitoContext;
  const openReview = (): void => ignoreFailure(ask("review.open", null));
  const remark = isLocked
    ? h("p", { class: "muted" }, t("Your organisation has locked this block."))
    : canApprove && h("p", {}, button("link", t("Blocked by mistake? Approve it on the Review page"), openReview));
  const rows = reviewRows(blocking, true, () => undefined).map(({ element }) => element);
  return panel(
    "block",
    MOMENTS[moment].blocked,
    MOMENTS[moment].blockedLead,
    [h("ul", {}, ...rows), remark, details(blocking)],
    [removable && button("button primary", blocking.length > 1 ? t("Remove them") : t("Remove it"), remove), ...back],
  );
}

function sendLabel(items: Item[], { verbs }: Words): string {
  const changed = items.filter(({ choice }) => choice !== "keep");
  if (changed.length === 0) return verbs.asItIs;
  // A value inside a passage that is cut leaves no placeholder.
  const inserted = new Set(editsOf(items).flatMap(({ text }) => issuedIn(text)));
  if (changed.some(({ placeholder }) => placeholder && inserted.has(placeholder))) return verbs.redacted;
  return changed.some(({ choice }) => choice === "hide") ? verbs.removed : verbs.fenced;
}

function warningPanel(review: Review, decide: (decision: Decision) => void, back: (Node | false)[]): HTMLElement {
  const { text, items, unchecked, moment, governed } = review;
  const words = MOMENTS[moment];
  const together = factLine(review);
  const preview = h("div", {
    class: "preview",
    tabindex: "0",
    role: "group",
    "aria-labelledby": "preview",
    dir: "auto",
    "data-empty": t("Nothing is left to send."),
  });
  const send = button("button primary", "", () => decide("send"));
  const asked = items.filter(({ finding, mustHide }) => (finding.action === "warn" || moment === "field") && !mustHide);
  // It keeps what the panel asks about. What the policy hides anyway stays as chosen.
  const anyway = button("button", "", () => {
    for (const item of asked) Object.assign(item, { choice: "keep", always: item.always && item.choice === "keep" });
    decide("send");
  });
  const fenceable = items.filter(({ kind, untrusted }) => kind === "passage" && untrusted.length > 0);
  const fence = button("button", words.verbs.fenced, () => {
    for (const item of fenceable) item.choice = "fence";
    decide("send");
  });
  const isBarred = governed && unchecked.some(({ what }) => what === "all");
  const rows = reviewRows(items, false, redraw);

  function redraw(): void {
    for (const row of rows) row.update();
    fillPreview(preview, text, items);
    together?.update();
    send.textContent = sendLabel(items, words);
    send.disabled = isBarred || !applyEdits(text, editsOf(items)).trim();
    fence.hidden = isBarred || fenceable.every(({ choice }) => choice === "fence");
    const stillHidden = items.filter((item) => item.choice !== "keep" && !asked.includes(item));
    const found = listOf(stillHidden.map(({ finding }) => finding.title));
    anyway.textContent = found ? words.verbs.anyway(found) : words.verbs.asItIs;
    anyway.hidden = isBarred || asked.every(({ choice }) => choice === "keep");
  }
  redraw();

  const gaps = unchecked
    .filter(({ what }) => what !== "script")
    .map(({ what, reason }) => {
      const missed =
        what === "all"
          ? t("The rest was not checked.")
          : t("Names, addresses and reworded injections were not looked for.");
      return h("p", { class: "gap", "data-action": "warn" }, `${reason} ${missed}`);
    });
  const list = h("ul", {});
  for (const { element } of rows) list.append(element);
  const title = asked.length || !gaps.length ? words.title : words.partly;
  return panel(
    "warn",
    title,
    words.lead,
    [
      ...gaps,
      rows.length > 0 && list,
      together?.element ?? false,
      h("h3", { id: "preview" }, words.verbs.preview),
      preview,
      rows.length > 0 && details(items),
    ],
    [send, fence, anyway, ...back],
  );
}

function panelFor(review: Review, decide: (decision: Decision) => void): HTMLElement {
  const { items, failure, offerNewLine } = review;
  const words = MOMENTS[review.moment];
  const blocked = items.some(({ finding }) => finding.action === "block");
  const back = [
    button(failure === undefined ? "button back" : "button back primary", words.back, () => decide("cancel")),
    offerNewLine && !blocked && button("link", t("Don't send, start a new line"), () => decide("new-line")),
  ];
  if (failure !== undefined) {
    const [keep = false, ...rest] = back;
    const unchecked = !review.governed && button("button", words.verbs.unchecked, () => decide("send"));
    return panel("warn", words.failed, `${failure} ${t("Nothing has been sent.")}`, [], [keep, unchecked, ...rest]);
  }
  return blocked ? blockedPanel(review, decide, back) : warningPanel(review, decide, back);
}

export const reviewPanel =
  (review: Review) =>
  (decide: (decision: Decision) => void): HTMLElement =>
    panelFor(review, decide);
