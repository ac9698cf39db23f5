import { applyEdits } from "../../engine/spans";
import type { Assessment } from "../assessment";
import { button, h, logo } from "../elements";
import { editsOf, type Item } from "../items";
import { reviewRow } from "./review-item";
import { MOMENTS, type Moment } from "./wording";

/** `edit` makes the changes in the draft and stops there. */
export type Decision = "send" | "edit" | "new-line" | "cancel";

/** The panel writes the person's choices into its items. */
export interface Review extends Assessment {
  moment: Moment;
  /** It is not known yet whether Enter sends on this page. */
  offerNewLine: boolean;
}

export function panel(
  action: string,
  title: string,
  lead: string,
  body: (Node | false)[],
  footer: (Node | false)[],
): HTMLElement {
  const heading = h("div", {}, h("h2", { id: "title" }, title), h("p", { id: "lead", class: "muted" }, lead));
  return h(
    "div",
    {
      class: "panel",
      role: "alertdialog",
      "aria-labelledby": "title",
      "aria-describedby": "lead",
      "data-action": action,
    },
    h("div", { class: "head" }, logo(), heading),
    body.some(Boolean) && h("div", { class: "body" }, ...body),
    h("div", { class: "foot" }, ...footer),
  );
}

function fillPreview(preview: HTMLElement, text: string, items: Item[]): void {
  const parts = document.createDocumentFragment();
  let done = 0;
  for (const edit of editsOf(items)) {
    parts.append(text.slice(done, edit.start));
    if (edit.text) parts.append(h("mark", { "data-action": "redact" }, edit.text));
    done = edit.end;
  }
  preview.replaceChildren(parts, text.slice(done));
}

function details(items: Item[]): HTMLElement {
  const rules = new Set(
    items.map(({ finding }) => `${finding.rule} · ${finding.action} · ${finding.score.toFixed(2)}`),
  );
  return h("details", { class: "muted" }, h("summary", {}, "Details"), h("pre", {}, [...rules].join("\n")));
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
  const rows = blocking.map((item, index) => reviewRow(item, index, true, () => undefined).element);
  return panel(
    "block",
    `This ${MOMENTS[moment].noun} was blocked`,
    MOMENTS[moment].noun === "message"
      ? "Nothing was sent. Your draft is still in the editor."
      : "The site has not seen it.",
    [h("ul", {}, ...rows), details(blocking)],
    [removable && button("button primary", blocking.length > 1 ? "Remove them" : "Remove it", remove), ...back],
  );
}

function sendLabel(items: Item[], verb: string): string {
  const changed = items.filter(({ choice }) => choice !== "keep");
  if (changed.length === 0) return `${verb} as it is`;
  // A value inside a passage that is cut leaves no placeholder.
  const inserted = new Set(editsOf(items).map(({ text }) => text));
  if (changed.some(({ placeholder }) => placeholder && inserted.has(placeholder))) return `${verb} redacted`;
  return `${changed.some(({ choice }) => choice === "hide") ? "Remove it" : "Fence it"} and ${verb.toLowerCase()}`;
}

function warningPanel(
  { text, items, unchecked, moment }: Review,
  decide: (decision: Decision) => void,
  back: (Node | false)[],
): HTMLElement {
  const words = MOMENTS[moment];
  const preview = h("div", {
    class: "preview",
    tabindex: "0",
    role: "group",
    "aria-labelledby": "preview",
    dir: "auto",
  });
  const send = button("button primary", "", () => decide("send"));
  const asked = items.filter(({ finding }) => finding.action === "warn");
  // It keeps what the panel asks about. What the policy hides anyway stays as chosen.
  const anyway = button("button", `${words.verb} anyway`, () => {
    for (const item of asked) Object.assign(item, { choice: "keep", always: item.always && item.choice === "keep" });
    decide("send");
  });
  const fenceable = items.filter(({ kind, untrusted }) => kind === "passage" && untrusted.length > 0);
  const fence = button("button", "Fence it as data", () => {
    for (const item of fenceable) item.choice = "fence";
    decide("send");
  });
  const rows = items.map((item, index) => reviewRow(item, index, false, redraw));

  function redraw(): void {
    for (const row of rows) row.update();
    fillPreview(preview, text, items);
    send.textContent = sendLabel(items, words.verb);
    send.disabled = !applyEdits(text, editsOf(items)).trim();
    fence.hidden = fenceable.every(({ choice }) => choice === "fence");
    anyway.hidden = asked.every(({ choice }) => choice === "keep");
  }
  redraw();

  const gaps = unchecked.map(({ what, reason }) => {
    const missed =
      what === "model" ? "Names, addresses and reworded injections were not looked for." : "The rest was not checked.";
    return h("p", { class: "gap", "data-action": "warn" }, `${reason} ${missed}`);
  });
  const list = h("ul", {});
  for (const { element } of rows) list.append(element);
  const title = asked.length || !gaps.length ? words.title : `This ${words.noun} was only partly checked`;
  return panel(
    "warn",
    title,
    words.lead,
    [
      ...gaps,
      rows.length > 0 && list,
      h("h3", { id: "preview" }, `What will be ${moment === "paste" ? "pasted" : "sent"}`),
      preview,
      rows.length > 0 && details(items),
    ],
    [send, fence, anyway, ...back],
  );
}

export function reviewPanel(review: Review, decide: (decision: Decision) => void): HTMLElement {
  const { items, failure, offerNewLine } = review;
  const words = MOMENTS[review.moment];
  const back = [
    button(failure === undefined ? "button back" : "button back primary", words.back, () => decide("cancel")),
    offerNewLine && button("link", "I meant a new line", () => decide("new-line")),
  ];
  if (failure !== undefined) {
    const [keep = false, ...rest] = back;
    const unchecked = button("button", `${words.verb} unchecked`, () => decide("send"));
    return panel(
      "warn",
      `This ${words.noun} could not be checked`,
      `${failure} Nothing has been sent.`,
      [],
      [keep, unchecked, ...rest],
    );
  }
  const blocked = items.some(({ finding }) => finding.action === "block");
  return blocked ? blockedPanel(review, decide, back) : warningPanel(review, decide, back);
}
