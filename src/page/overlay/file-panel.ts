import { t } from "../../i18n";
import type { FileCheck, FileChoice } from "../../protocol/records";
import type { HeldFile } from "../attachments/held-file";
import { button, h } from "../dom/elements";
import { panel } from "./panel";
import { pictureEditor } from "./picture-editor";
import { onChoose } from "./review-item";
import { clip } from "./wording";

export const isFlagged = ({ result }: HeldFile): boolean => result.groups.some(({ action }) => action !== "log");
const isBlocked = ({ result }: HeldFile): boolean => result.groups.some(({ action }) => action === "block");
const mustBeRedacted = ({ result }: HeldFile): boolean =>
  result.groups.some(({ action, locked }) => locked && action === "redact");

function groupRow({
  title,
  reason,
  action,
  count,
  places,
  morePlaces,
  quote,
  isValue,
  hidden,
}: FileCheck["groups"][number]): HTMLElement {
  const where = places.join(", ") + (morePlaces ? ", …" : "");
  return h(
    "div",
    { class: "group", "data-action": action },
    h("strong", {}, title, count > 1 && h("span", { class: "muted" }, ` ×${count.toLocaleString()}`)),
    where !== "" && h("span", { class: "muted" }, ` ${where}`),
    !isValue && h("p", { class: "muted" }, reason),
    quote !== undefined &&
      h(
        "p",
        { class: `quote ${isValue ? "value" : "passage"}` },
        hidden && h("em", {}, `${t("It says:")} `),
        h("bdi", {}, clip(quote, isValue ? 60 : 280)),
      ),
  );
}

function fileRow(held: HeldFile, index: number, redraw: () => void): HTMLElement {
  const { file, result } = held;
  const offered: [FileChoice, string | false][] = [
    ["copy", result.copy !== "none" && (result.copy === "same" ? t("Redacted copy") : t("Redacted text"))],
    ["as-is", !isBlocked(held) && !mustBeRedacted(held) && t("As is")],
    ["out", t("Leave out")],
  ];
  const radios = offered.flatMap(([choice, label]) => {
    const input = Object.assign(h("input", { type: "radio", name: `file-${index}`, value: choice }), {
      checked: choice === held.choice,
    });
    return label
      ? [
          h(
            "label",
            {},
            onChoose(input, () => (held.choice = choice), redraw),
            label,
          ),
        ]
      : [];
  });
  // A change to the picture would be lost on the file as it is.
  const chooseCopy = (): void => {
    held.choice = "copy";
    radios[0]!.querySelector("input")!.checked = true;
    redraw();
  };
  return h(
    "li",
    { class: "file" },
    h("h3", {}, h("bdi", {}, file.name)),
    radios.length > 1 && h("div", { class: "segments", role: "radiogroup", "aria-label": file.name }, ...radios),
    h(
      "div",
      { class: "what" },
      result.copy === "same" && result.picture && pictureEditor(file, result.picture, held.retouch, chooseCopy),
      ...result.groups.map(groupRow),
      result.groups.length === 0 && h("p", { class: "muted" }, t("Nothing found.")),
      result.copy === "text" &&
        h("p", { class: "muted" }, t("This format cannot be redacted in place. The copy is its text, as a .txt file.")),
    ),
  );
}

function attachLabel(held: HeldFile[]): string {
  const choices = new Set(held.map(({ choice }) => choice));
  if (choices.has("copy")) return t("Attach redacted");
  if (!choices.has("as-is")) return t("Attach nothing");
  return choices.has("out") ? t("Attach the rest") : t("Attach as is");
}

/** Findings by file and kind. It writes the person's choices into the files. */
export const filePanel =
  (held: HeldFile[]) =>
  (decide: (answer: "attach" | "cancel") => void): HTMLElement => {
    const attach = button("button primary", "", () => decide("attach"));
    const redraw = (): void => attach.replaceChildren(attachLabel(held));
    redraw();
    const blocked = held.every(isBlocked);
    const rows = held.map((file, index) => ({ file, row: fileRow(file, index, redraw) }));
    const list = h("ul", { class: "files", tabindex: "0", "aria-label": t("Files") });
    list.append(...rows.sort((a, b) => Number(isFlagged(b.file)) - Number(isFlagged(a.file))).map(({ row }) => row));
    return panel(
      held.some(isBlocked) ? "block" : "warn",
      blocked ? t("This attachment was blocked") : t("Check before you attach"),
      t("The site has not seen it. Your own file is never changed."),
      [list],
      [attach, button("button back", t("Cancel"), () => decide("cancel"))],
    );
  };
