import { t } from "../../i18n";
import { h } from "../elements";
import type { Item } from "../items";
import { clip, SOURCES } from "./wording";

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

export interface Row {
  element: HTMLElement;
  update(): void;
}

/** One finding, with its choices unless the message is blocked. */
export function reviewRow(item: Item, index: number, blocked: boolean, redraw: () => void): Row {
  const { finding, kind } = item;
  const labels: Record<Item["choice"], string> = {
    hide: kind === "value" ? t("Hide") : t("Remove"),
    fence: t("Fence"),
    keep: t("Keep"),
  };
  const source = kind === "passage" && item.untrusted[0] ? SOURCES[item.untrusted[0].origin] : undefined;
  const radios = (source ? (["hide", "fence", "keep"] as const) : (["hide", "keep"] as const)).map((choice) => {
    const input = h("input", { type: "radio", name: `item-${index}`, value: choice });
    return onChoose(input, () => (item.choice = choice), redraw);
  });
  const always = onChoose(h("input", { type: "checkbox" }), () => (item.always = !item.always), redraw);
  const alwaysLabel = h("span");
  const choosable = !blocked && kind !== "remark" && !item.mustHide;

  const quoted = clip(finding.revealed ?? item.text, kind === "value" ? 80 : 280);
  const element = h(
    "li",
    { "data-action": finding.action },
    h(
      "div",
      { class: "what" },
      h(
        "strong",
        {},
        finding.title,
        item.spans.length > 1 && h("span", { class: "muted" }, ` ×${item.spans.length}`),
        source && h("span", { class: "source muted" }, ` ${source}`),
      ),
      (kind !== "value" || blocked) && h("p", { class: "muted" }, finding.reason),
      kind !== "remark" &&
        h(
          "p",
          { class: `quote ${kind}` },
          finding.revealed !== undefined && h("em", {}, `${t("It says:")} `),
          h("bdi", {}, quoted),
        ),
    ),
    choosable &&
      h(
        "div",
        { class: "choices" },
        h(
          "div",
          { class: "segments", role: "radiogroup", "aria-label": `${finding.title}: ${clip(quoted, 40)}` },
          ...radios.map((radio) => h("label", {}, radio, labels[radio.value as Item["choice"]])),
        ),
        kind === "value" &&
          h("label", { class: "always muted", title: t("For this value, from now on") }, always, alwaysLabel),
      ),
  );
  return {
    element,
    update() {
      for (const radio of radios) radio.checked = radio.value === item.choice;
      always.checked = item.always;
      alwaysLabel.textContent = item.choice === "keep" ? t("Always keep") : t("Always hide");
    },
  };
}
