import { t } from "../../i18n";
import { ask } from "../connection/service";
import { messageOf } from "../../engine/validate";
import { button, h } from "../dom/elements";
import type { Overlay } from "../overlay/overlay";
import { panel } from "../overlay/panel";
import { changedNotice, clip } from "../overlay/wording";
import type { Item } from "./items";

/** It comes after every redaction, so it stays only long enough to reach. */
const OFFER_MS = 8000;

const whichPanel =
  (items: Item[]) =>
  (decide: (answer: Item | "cancel") => void): HTMLElement => {
    const row = (item: Item): HTMLElement =>
      h(
        "li",
        { "data-action": "redact" },
        h(
          "div",
          { class: "what" },
          h("strong", {}, item.finding.title),
          h("p", { class: "quote value" }, h("bdi", {}, clip(item.text, 60))),
        ),
        button("button", t("That one is fine"), () => decide(item)),
      );
    const close = button("button primary", t("Close"), () => decide("cancel"));
    const lead = t("From now on it goes as it is, on every site.");
    return panel("redact", t("Which one is fine?"), lead, [h("ul", {}, ...items.map(row))], [close]);
  };

/** Says what was changed. For a value that was hidden with no question, it offers to let that go in future. */
export function tellChanged(items: Item[], before: "sending" | "pasting", near: HTMLElement, overlay: Overlay): void {
  const open = items.filter(
    ({ kind, choice, mustHide, finding }) =>
      kind === "value" &&
      choice === "hide" &&
      !mustHide &&
      !finding.approved &&
      finding.action === "redact" &&
      finding.category === "pii",
  );

  async function keep(): Promise<void> {
    const question = open.length > 1 ? overlay.ask(near, whichPanel(open)) : undefined;
    overlay.focusPanel();
    const item = question ? await question.decided : open[0]!;
    if (item === "cancel") return;
    const outcome = await ask("choices.remember", [{ rule: item.finding.rule, value: item.text, choice: "keep" }]).then(
      () => t("From now on, {value} goes as it is.", { value: clip(item.text, 60) }),
      (error: unknown) => `${t("Your choice could not be saved.")} ${messageOf(error)}`,
    );
    overlay.showNotice(near, outcome);
  }

  const label = open.length > 1 ? t("One of them is fine") : t("That one is fine");
  overlay.showNotice(
    near,
    changedNotice(items, before),
    open[0] && { label, onPress: () => void keep(), ms: OFFER_MS },
  );
}
