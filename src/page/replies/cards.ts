import { restore, restoringEdits } from "../../engine/placeholders";
import { t } from "../../i18n";
import { editText } from "../composer/edit-text";
import { readEditor } from "../composer/editor";
import type { GateParts } from "../composer/parts";
import { button, h } from "../dom/elements";
import { controlAround } from "../fields/controls";
import { CODE_EDITOR, EDITABLE, fieldAt } from "../fields/field";
import { SENDS, wordsOf } from "../fields/labels";
import { panel } from "../overlay/panel";
import { clip } from "../overlay/wording";
import { closest } from "../dom/roots";
import { anyOf, swallow, targetOf } from "../dom/selectors";
import { ignoreFailure } from "../connection/service";
import type { Replies } from "./watch";

const FARTHEST = 6;
/** "Open email in app", and "Send as" an address in any language. */
const MAILS = /mail|correo|courriel|\S@\S|邮件|メール/i;

type Answer = "fill" | "copy" | "send";

const cardPanel =
  (real: string) =>
  (decide: (answer: Answer | "cancel") => void): HTMLElement =>
    panel(
      "warn",
      t("This would go out with placeholders"),
      t(
        "You see the real values, but the site has only placeholders. If you put the values in, the site gets them too.",
      ),
      [
        h("h3", { id: "preview" }, t("The real text")),
        h("div", { class: "preview", tabindex: "0", role: "group", "aria-labelledby": "preview" }, clip(real, 5000)),
      ],
      [
        button("button primary", t("Copy the real text"), () => decide("copy")),
        button("button", t("Put the values in"), () => decide("fill")),
        button("button", t("Send with placeholders"), () => decide("send")),
        button("button back", t("Cancel"), () => decide("cancel")),
      ],
    );

/** Asks before the Send button of a card in a reply, such as an email, takes a placeholder to a real person. */
export function guardCards(
  { site, state, locator, overlay, drafts }: GateParts,
  replies: Replies,
  signal: AbortSignal,
): void {
  const hinted = anyOf(site.card);
  let sending = false;

  const fieldsIn = (card: Element): HTMLElement[] =>
    Array.from(card.querySelectorAll<HTMLElement>(EDITABLE)).filter((field) => fieldAt(field) === field);

  function cardOf(control: Element): Element | undefined {
    let card = closest(control, hinted) ?? control;
    for (let depth = 0; fieldsIn(card).length === 0 && card.parentElement && depth < FARTHEST; depth++)
      card = card.parentElement;
    const roles = fieldsIn(card)
      .filter((field) => !field.closest(CODE_EDITOR))
      .map((field) => locator.roleOf(field));
    return roles.includes("card") && !roles.includes("box") && !roles.includes("edit") ? card : undefined;
  }

  async function fill(card: Element, values: Map<string, string>): Promise<boolean> {
    for (const field of fieldsIn(card)) {
      const edits = restoringEdits(readEditor(field), values, replies.values.spoken);
      if (edits.length && !(await editText(field, edits, [], () => undefined))) return false;
    }
    return true;
  }

  async function ask(card: Element, control: HTMLElement, text: string, values: Map<string, string>): Promise<void> {
    const near = locator.box() ?? control;
    const real = restore(text, values, { spoken: replies.values.spoken });
    const { decided } = overlay.ask(near, cardPanel(real));
    overlay.focusPanel();
    const answer = await decided;
    if (answer === "send") {
      sending = true;
      control.click();
      sending = false;
    } else if (answer === "copy") {
      await navigator.clipboard.writeText(real).then(
        () => overlay.showNotice(near, t("Copied, with the real values.")),
        () => overlay.showNotice(near, t("The browser did not allow the copy.")),
      );
    } else if (answer === "fill") {
      // The wire would otherwise stop the site's saving of the card, where it repeats a recent draft.
      drafts.noteReleased(real);
      const isFilled = await fill(card, values);
      overlay.showNotice(
        near,
        isFilled ? t("The values are in. Read it over, then send it again.") : t("The card did not take the values."),
      );
    }
  }

  function onClick(event: MouseEvent): void {
    const control = state.active() && !sending ? controlAround(targetOf(event)) : undefined;
    const words = control ? wordsOf(control) : "";
    if (!control || !(SENDS.test(words) || MAILS.test(words)) || /copy/i.test(words)) return;
    const card = cardOf(control);
    const text = card ? fieldsIn(card).map(readEditor).filter(Boolean).join("\n\n") : "";
    const values = replies.values.in(`${text} ${card?.textContent}`);
    if (!card || values.size === 0) return;
    swallow(event);
    ignoreFailure(ask(card, control, text, values));
  }

  addEventListener("click", onClick, { capture: true, signal });
}
