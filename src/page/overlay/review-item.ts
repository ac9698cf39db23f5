import { isOffered, MARKING } from "../../engine/actions";
import { haveHints, lessExactKind } from "../../engine/less-exact";
import { t } from "../../i18n";
import { button, h } from "../dom/elements";
import type { Item } from "../review/items";
import { clip, SOURCES } from "./wording";

let groups = 0;

/** Keeps an input showing the item's state even when a script, whose clicks do not count, has flipped it. */
export function onChoose(input: HTMLInputElement, choose: () => void, redraw: () => void): HTMLInputElement {
  // A scripted `click()` makes the browser fire a trusted `change`, so the click is what tells them apart.
  input.addEventListener("click", (event) => {
    if (!event.isTrusted) return event.preventDefault();
    choose();
    redraw();
  });
  return input;
}

/** Radio buttons side by side. `chosen` says which is on, if any. */
export function segments<T extends string>(
  name: string,
  labels: [T, string][],
  chosen: () => T | undefined,
  choose: (value: T) => void,
  redraw: () => void,
): Row {
  const group = `choice-${++groups}`;
  const radios = labels.map(([value]) =>
    onChoose(h("input", { type: "radio", name: group, value }), () => choose(value), redraw),
  );
  const parts = radios.map((radio, at) => h("label", {}, radio, labels[at]![1]));
  return {
    element: h("div", { class: "segments", role: "radiogroup", "aria-label": name }, ...parts),
    update() {
      for (const radio of radios) radio.checked = radio.value === chosen();
    },
  };
}

export const alwaysLabel = (box: HTMLInputElement): HTMLElement =>
  h(
    "label",
    { class: "always muted", title: t("Make the same choice whenever this comes up again") },
    box,
    t("Always"),
  );

export interface Row {
  element: HTMLElement;
  update(): void;
  /** For one that the background fills: when it has its size. */
  ready?: Promise<unknown>;
}

function choose(item: Item, choice: Item["choice"]): void {
  item.choice = choice;
  item.isWrong &&= choice === "keep";
}

const quoteOf = ({ finding, text, kind }: Item): string => clip(finding.revealed ?? text, kind === "value" ? 60 : 280);

const titleOf = ({ finding }: Item): string => (isOffered(finding) ? t("Also points to a person") : finding.title);

function wrongButton(item: Item, redraw: () => void): Row {
  const element = button("link wrong", "", () => {
    item.isWrong = !item.isWrong;
    item.choice = item.isWrong ? "keep" : "hide";
    redraw();
  });
  element.title = t("Keep it, and never flag it again");
  return { element, update: () => (element.textContent = item.isWrong ? t("Undo") : t("False alarm")) };
}

type Shown = Item["choice"] | "less exact";

const shownFor = ({ choice, isLessExact }: Item): Shown => (choice === "hide" && isLessExact ? "less exact" : choice);

function chooseShown(item: Item, shown: Shown): void {
  item.isLessExact = shown === "less exact";
  choose(item, shown === "less exact" ? "hide" : shown);
}

function mayBeLessExact(items: Item[]): boolean {
  const { rule, isLessExact } = items[0]!.finding;
  const written = items.map(({ text }) => text);
  return (!!isLessExact && !!lessExactKind(rule)) || haveHints(rule, written);
}

/** One choice for all the items. While they differ, none is marked. */
function choices(items: Item[], redraw: () => void): Row {
  const { kind, untrusted } = items[0]!;
  const labels: [Shown, string][] = [
    ["hide", kind === "value" ? t("Hide") : t("Remove")],
    ["less exact", t("Less exact")],
    ["fence", t("Mark as data")],
    ["keep", t("Keep")],
  ];
  const mayFence = kind === "passage" && untrusted[0] && SOURCES[untrusted[0].origin];
  const radios = segments(
    items.length > 1 ? titleOf(items[0]!) : `${titleOf(items[0]!)}: ${clip(quoteOf(items[0]!), 40)}`,
    labels.filter(([choice]) => (choice === "fence" ? mayFence : choice !== "less exact" || mayBeLessExact(items))),
    () => (new Set(items.map(shownFor)).size === 1 ? shownFor(items[0]!) : undefined),
    (choice) => items.forEach((item) => chooseShown(item, choice)),
    redraw,
  );
  const always = h("input", { type: "checkbox" });
  onChoose(always, () => items.forEach((item) => (item.always = always.checked)), redraw);
  return {
    element: h("div", { class: "choices" }, radios.element, kind === "value" && alwaysLabel(always)),
    update() {
      radios.update();
      always.checked = items.every((item) => item.always);
    },
  };
}

/** One of several values of a kind. It is ticked while it will be hidden. */
function chip(item: Item, redraw: () => void): Row {
  const input = h("input", { type: "checkbox", "aria-label": t("Hide {value}", { value: quoteOf(item) }) });
  onChoose(input, () => choose(item, input.checked ? "hide" : "keep"), redraw);
  const wrong = isOffered(item.finding) ? undefined : wrongButton(item, redraw);
  const element = h("span", { class: "chip" }, h("label", {}, input, h("bdi", {}, quoteOf(item))), wrong?.element);
  return {
    element,
    update() {
      input.checked = item.choice === "hide";
      element.classList.toggle("is-wrong", item.isWrong === true);
      wrong?.update();
    },
  };
}

function rowOf(items: Item[], blocked: boolean, redraw: () => void): Row {
  const item = items[0]!;
  const { finding, kind } = item;
  const choosable = !blocked && kind !== "remark" && !item.mustHide;
  const chosen = choosable ? choices(items, redraw) : undefined;
  const chips = choosable && (items.length > 1 || isOffered(finding)) ? items.map((each) => chip(each, redraw)) : [];
  const wrong = choosable && chips.length === 0 ? wrongButton(item, redraw) : undefined;
  const source = kind === "passage" && item.untrusted[0] && SOURCES[item.untrusted[0].origin];
  const count = items.length > 1 ? items.length : item.spans.length;
  const quote = (each: Item): HTMLElement =>
    h(
      "p",
      { class: `quote ${kind}` },
      each.finding.revealed !== undefined && h("em", {}, `${t("It says:")} `),
      h("bdi", {}, quoteOf(each)),
    );
  const what = h(
    "div",
    { class: "what" },
    h(
      "strong",
      {},
      titleOf(item),
      count > 1 && h("span", { class: "muted" }, ` ×${count}`),
      source && h("span", { class: "source muted" }, ` ${source}`),
    ),
    (kind !== "value" || blocked) && h("p", { class: "muted" }, finding.reason),
    ...((kind === "remark" && finding.rule !== MARKING) || chips.length ? [] : items.map(quote)),
    wrong?.element,
  );
  const all = chips.length > 0 && h("div", { class: "chips" }, ...chips.map(({ element }) => element));
  return {
    element: h("li", { "data-action": finding.action, "data-kind": kind }, what, chosen?.element, all),
    update() {
      for (const part of [chosen, wrong, ...chips]) part?.update();
    },
  };
}

/** A row for each passage and for each kind of value, with its choices unless the message is blocked. */
export function reviewRows(items: Item[], blocked: boolean, redraw: () => void): Row[] {
  const kinds = Map.groupBy(items, (item) =>
    item.kind === "value" || item.finding.rule === MARKING
      ? `${titleOf(item)} ${item.finding.action} ${item.mustHide}`
      : item,
  );
  return Array.from(kinds.values(), (group) => rowOf(group, blocked, redraw));
}
