import { t } from "../../i18n";
import { button, h } from "../dom/elements";
import { panel } from "../overlay/panel";
import { clip, listOf } from "../overlay/wording";

const preview = (label: string, text: string): HTMLElement =>
  h("div", { class: "preview", tabindex: "0", role: "group", "aria-label": label }, clip(text, 1000));

export const commandPanel =
  (commands: string[], blocked: boolean) =>
  (decide: (answer: "clear" | "cancel") => void): HTMLElement =>
    panel(
      blocked ? "block" : "warn",
      blocked ? t("A dangerous command was not copied") : t("You copied a dangerous command"),
      t("It can run someone else's code, destroy data, or give your keys away."),
      [preview(t("The command"), commands.join("\n"))],
      blocked
        ? [button("button primary", t("Close"), () => decide("cancel"))]
        : [
            button("button primary", t("Keep it"), () => decide("cancel")),
            button("button", t("Clear the clipboard"), () => decide("clear")),
          ],
    );

/** Asks before a credential is copied, or a value that the text would send to one of `hosts`. */
export const valuesPanel =
  (text: string, placeholders: string[], hosts: string[]) =>
  (decide: (answer: "real" | "cancel") => void): HTMLElement => {
    const found = listOf(placeholders);
    const real = button(hosts.length ? "button" : "button primary", t("Copy the real values"), () => decide("real"));
    const keep = button(hosts.length ? "button primary" : "button", t("Keep the placeholders"), () => decide("cancel"));
    return panel(
      "warn",
      hosts.length ? t("This would send your data to {host}", { host: listOf(hosts) }) : t("Copy a key or a password?"),
      hosts.length
        ? t("It was copied with placeholders. With the real value of {found}, running or opening it gives that away.", {
            found,
          })
        : t("It was copied with placeholders. With the real value of {found}, whatever you paste it into has that.", {
            found,
          }),
      [preview(t("What you copied"), text)],
      hosts.length ? [keep, real] : [real, keep],
    );
  };
