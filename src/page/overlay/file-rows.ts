// The parts of a file's panel in which the person shapes its copy.
import { OFFERED } from "../../engine/actions";
import type { LessExact } from "../../engine/less-exact";
import { messageOf } from "../../engine/validate";
import { t } from "../../i18n";
import type { FileCheck, RetouchChoice } from "../../protocol/records";
import type { HeldFile } from "../attachments/held-file";
import { h } from "../dom/elements";
import { alwaysLabel, onChoose, segments, type Row } from "./review-item";
import { clip } from "./wording";

type Group = FileCheck["groups"][number];
type Listed = NonNullable<Group["choosable"]>["values"][number];
type Choices = HeldFile["choices"];

const choiceFor = (choices: Choices, kind: string): RetouchChoice =>
  choices.get(kind) ?? (kind === OFFERED ? "keep" : "hide");

export const isHidden = (choices: Choices, { kind, value }: { kind: string; value: string }): boolean =>
  (choices.get(value) ?? choiceFor(choices, kind)) !== "keep";

export function joinedRows(element: HTMLElement, rows: (Row | false | undefined)[]): Row {
  const ready = Promise.all(rows.map(async (row) => row && row.ready));
  return { element, update: () => rows.forEach((row) => row && row.update()), ready };
}

/** Offered while the kind is made less exact. It keeps its room meanwhile, so that no button moves. */
function alwaysLessExact(kind: LessExact, key: string, held: HeldFile, changed: () => void): Row {
  const kinds = held.alwaysLessExact;
  const input = h("input", { type: "checkbox" });
  onChoose(input, () => (input.checked ? kinds.add(kind) : kinds.delete(kind)), changed);
  const element = alwaysLabel(input);
  return {
    element,
    update() {
      const isChosen = held.choices.get(key) === "less exact";
      if (!isChosen && input.checked) kinds.delete(kind);
      input.checked = isChosen && kinds.has(kind);
      element.style.visibility = isChosen ? "" : "hidden";
    },
  };
}

/** A choice for a kind takes back those for its single values. While they differ, neither side is marked. */
function kindChoice({ title, isValue, choosable, isLessExact }: Group, held: HeldFile, changed: () => void): Row {
  const { key } = choosable!;
  const { choices } = held;
  const own = (): RetouchChoice => (isLessExact && !choices.has(key) ? "less exact" : choiceFor(choices, key));
  const values = (): string[] => [...choices.keys()].filter((each) => held.kinds.get(each) === key);
  function choose(choice: RetouchChoice): void {
    for (const value of values()) choices.delete(value);
    choices.set(key, choice);
  }
  function chosen(): RetouchChoice | undefined {
    const made = new Set(
      values().map((value) => (choices.get(value) === "hide" && own() !== "keep" ? own() : choices.get(value))),
    );
    if (values().length < choosable!.values.length + choosable!.more || !isValue) made.add(own());
    return made.size === 1 ? [...made][0] : undefined;
  }
  const labels: [RetouchChoice, string][] = [
    ["hide", isValue ? t("Hide") : t("Remove")],
    ["less exact", t("Less exact")],
    ["keep", t("Keep")],
  ];
  const offered = labels.filter(([choice]) => choice !== "less exact" || isLessExact !== undefined);
  return segments(title, offered, chosen, choose, changed);
}

/** One value of a kind. It is ticked while it will be hidden. */
function chip(kind: string, { key, text, columns }: Listed, held: HeldFile, changed: () => void): Row {
  const keys = { kind, value: key };
  const input = h("input", { type: "checkbox", "aria-label": t("Hide {value}", { value: clip(text, 60) }) });
  onChoose(input, () => held.chooseValue(keys, input.checked ? "hide" : "keep"), changed);
  return {
    element: h("span", { class: "chip" }, h("label", {}, input, h("bdi", {}, clip(text, 60)))),
    update() {
      const byColumn = columns.map((column) => held.choices.get(column));
      const hidden = byColumn.map((choice) => (choice ? choice === "hide" : isHidden(held.choices, keys)));
      input.checked = hidden.every(Boolean);
      input.indeterminate = hidden.some(Boolean) && !input.checked;
      input.disabled = byColumn.every(Boolean);
    },
  };
}

export function groupRow(group: Group, held: HeldFile, changed: () => void): Row {
  const { title, reason, action, count, places, morePlaces, quote, isValue, hidden } = group;
  const choosable = held.result.copy === "none" ? undefined : group.choosable;
  const choice = choosable && kindChoice(group, held, changed);
  const kind = group.isLessExact === false && group.lessExactKind;
  const always = choosable && kind && alwaysLessExact(kind, choosable.key, held, changed);
  const chips = choosable?.values.map((value) => chip(choosable.key, value, held, changed));
  const where = places.join(", ") + (morePlaces ? ", …" : "");
  const more = choosable?.more && t("and {count} more", { count: choosable.more.toLocaleString() });
  const element = h(
    "div",
    { class: "group", "data-action": action },
    h(
      "div",
      { class: "kind" },
      h("strong", {}, title, count > 1 && h("span", { class: "muted" }, ` ×${count.toLocaleString()}`)),
      where !== "" && h("span", { class: "muted" }, ` ${where}`),
    ),
    choice && h("div", { class: "choices" }, always && always.element, choice.element),
    !isValue && h("p", { class: "muted" }, reason),
    chips?.length
      ? h(
          "div",
          { class: "chips" },
          ...chips.map((each) => each.element),
          !!more && h("span", { class: "muted" }, more),
        )
      : quote !== undefined &&
          h(
            "p",
            { class: `quote ${isValue ? "value" : "passage"}` },
            hidden && h("em", {}, `${t("It says:")} `),
            h("bdi", {}, clip(quote, isValue ? 60 : 280)),
          ),
  );
  return joinedRows(element, [choice, always, ...(chips ?? [])]);
}

export function columnsRow({ result, choices }: HeldFile, changed: () => void): Row {
  const labels: [RetouchChoice | "found", string][] = [
    ["found", t("As found")],
    ["hide", t("Hide all")],
    ["keep", t("Keep all")],
  ];
  const rows = result.columns!.map(({ key, text }) => {
    const choose = (choice: RetouchChoice | "found"): unknown =>
      choice === "found" ? choices.delete(key) : choices.set(key, choice);
    const choice = segments(text, labels, () => choices.get(key) ?? "found", choose, changed);
    return joinedRows(h("div", { class: "column" }, h("bdi", {}, text), choice.element), [choice]);
  });
  const summary = h("summary", {}, `${t("Columns")} (${rows.length})`);
  return joinedRows(h("details", { class: "columns" }, summary, ...rows.map(({ element }) => element)), rows);
}

/** Passages of the copy, made by the same code as the copy. They are asked for again after each change. */
export function previewRow(held: HeldFile): Row {
  const title = t("In the copy");
  const preview = h("div", { class: "preview", tabindex: "0", role: "group", "aria-label": title, dir: "auto" });
  let asked = JSON.stringify([...held.choices]);
  async function fill(choices: string): Promise<void> {
    const pieces = await held.preview().catch((error: unknown) => [{ text: messageOf(error), isPlaceholder: false }]);
    if (asked !== choices) return;
    preview.replaceChildren(
      ...pieces.map(({ text, isPlaceholder }) => (isPlaceholder ? h("mark", { "data-action": "redact" }, text) : text)),
    );
  }
  const element = h("div", {}, h("h4", {}, title), preview);
  return {
    element,
    ready: fill(asked),
    update() {
      element.hidden = held.choice !== "copy";
      const choices = JSON.stringify([...held.choices]);
      if (choices === asked) return;
      asked = choices;
      // The answer comes later, and must not move a button from under the pointer.
      if (preview.offsetHeight) preview.style.height = `${preview.offsetHeight}px`;
      void fill(choices);
    },
  };
}
