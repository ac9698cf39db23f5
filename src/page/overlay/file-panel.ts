import { t } from "../../i18n";
import type { FileChoice } from "../../protocol/records";
import type { HeldFile } from "../attachments/held-file";
import { button, h } from "../dom/elements";
import { columnsRow, groupRow, joinedRows, previewRow } from "./file-rows";
import { panel } from "./panel";
import { pictureEditor } from "./picture-editor";
import { onChoose, segments, type Row } from "./review-item";

export const isFlagged = ({ result }: HeldFile): boolean => result.groups.some(({ action }) => action !== "log");
const isBlocked = ({ result }: HeldFile): boolean => result.groups.some(({ action }) => action === "block");
const mustBeRedacted = ({ result }: HeldFile): boolean =>
  result.groups.some(({ action, locked }) => locked && action === "redact");

/** Nothing was found in it, but some of it could not be read. */
const isOnlyUnread = (held: HeldFile): boolean =>
  !!held.result.unread && held.result.copy === "none" && held.result.groups.length === 1 && !isBlocked(held);

function alwaysMedia(held: HeldFile, redraw: () => void): HTMLElement {
  const input = h("input", { type: "checkbox" });
  onChoose(input, () => (held.alwaysMedia = input.checked), redraw);
  return h("label", { class: "always muted" }, input, t("Send audio and video without asking"));
}

function fileRow(held: HeldFile, redraw: () => void): Row {
  const { file, result } = held;
  const all: [FileChoice, string | false][] = [
    ["copy", result.copy !== "none" && (result.copy === "same" ? t("Redacted copy") : t("Redacted text"))],
    ["as-is", !isBlocked(held) && !mustBeRedacted(held) && t("As is")],
    ["out", t("Leave out")],
  ];
  const offered = all.filter((each): each is [FileChoice, string] => each[1] !== false);
  const choice = segments(
    file.name,
    offered,
    () => held.choice,
    (chosen) => (held.choice = chosen),
    redraw,
  );
  // A change to the copy would be lost on the file as it is.
  const changed = (): void => {
    held.choice = "copy";
    redraw();
  };
  const hasCopy = result.copy !== "none" && !held.isWhole;
  const editor = result.pages && pictureEditor(held, changed);
  const groups = result.groups.map((group) => groupRow(group, held, changed));
  const columns = hasCopy && !!result.columns?.length && columnsRow(held, changed);
  const preview = hasCopy && !editor && previewRow(held);
  const remark = (text: string): HTMLElement => h("p", { class: "muted" }, text);
  const element = h(
    "li",
    { class: "file" },
    h("h3", {}, h("bdi", {}, file.name)),
    offered.length > 1 && choice.element,
    h(
      "div",
      { class: "what" },
      editor?.element,
      ...groups.map((group) => group.element),
      result.groups.length === 0 && remark(t("Nothing found.")),
      result.unread === "media" && isFlagged(held) && !isBlocked(held) && alwaysMedia(held, redraw),
      result.unread && result.copy === "same" && remark(t("What was not read may still be in the copy.")),
      result.copy === "text" &&
        remark(t("This format cannot be redacted in place. The copy is its text, as a .txt file.")),
      columns && columns.element,
      preview && preview.element,
    ),
  );
  return joinedRows(element, [choice, editor, ...groups, columns, preview]);
}

function attachLabel(held: HeldFile[]): string {
  const choices = new Set(held.map(({ choice }) => choice));
  if (choices.has("copy")) return t("Attach redacted");
  if (!choices.has("as-is")) return t("Attach nothing");
  return choices.has("out") ? t("Attach the rest") : t("Attach as is");
}

type Answer = "attach" | "cancel";

/** Findings by file and kind, once the previews are in. It writes the person's choices into the files. */
export async function filePanel(held: HeldFile[]): Promise<(decide: (answer: Answer) => void) => HTMLElement> {
  let decide: (answer: Answer) => void;
  const attach = button("button primary", "", () => decide("attach"));
  const unread = held.filter((file) => isFlagged(file) && isOnlyUnread(file));
  const anyway = button("button", t("Attach unchecked"), () => {
    for (const file of unread) file.choice = "as-is";
    decide("attach");
  });
  const flaggedFirst = held.toSorted((a, b) => Number(isFlagged(b)) - Number(isFlagged(a)));
  const rows = flaggedFirst.map((file) => fileRow(file, redraw));
  function redraw(): void {
    for (const row of rows) row.update();
    attach.replaceChildren(attachLabel(held));
    anyway.hidden = unread.every(({ choice }) => choice === "as-is");
  }
  await Promise.all(rows.map(async ({ ready }) => ready));
  redraw();
  const list = h(
    "ul",
    { class: "files", tabindex: "0", "aria-label": t("Files") },
    ...rows.map(({ element }) => element),
  );
  return (onDecide) => {
    decide = onDecide;
    return panel(
      held.some(isBlocked) ? "block" : "warn",
      held.every(isBlocked) ? t("This attachment was blocked") : t("Check before you attach"),
      t("The site has not seen it. Your own file is never changed."),
      [list],
      [attach, anyway, button("button back", t("Cancel"), () => decide("cancel"))],
    );
  };
}
