import type { Verdict } from "../../engine/types";
import { t } from "../../i18n";
import { h, logo } from "../dom/elements";
import { listOf } from "./wording";

export interface Status {
  action: Verdict["action"];
  titles: string[];
  /** Why the draft is not fully checked. */
  problem?: string;
  otherScript?: boolean;
}

function describe({ action, titles, problem, otherScript }: Status): string {
  const found = listOf(titles);
  if (action === "block") return t("Chaperone will block this message: {found}", { found });
  if (action === "warn") return t("Chaperone will ask before sending: {found}", { found });
  if (action === "redact") return t("Chaperone will hide: {found}", { found });
  if (otherScript)
    return t("Chaperone is checking this chat. Words in a script that its model does not read get its rules alone.");
  return problem
    ? `${t("Chaperone cannot fully check this message.")} ${problem}`
    : t("Chaperone is checking this chat");
}

export const createStatusMark = (): HTMLElement => h("div", { class: "status", role: "img" });

export function updateStatusMark(mark: HTMLElement, status: Status): void {
  const label = describe(status);
  const count = status.titles.length ? String(status.titles.length) : status.problem ? "!" : "";
  if (mark.title === label && mark.textContent === count) return;
  mark.title = label;
  mark.ariaLabel = label;
  mark.dataset.action = status.problem && !status.titles.length ? "warn" : status.action;
  mark.replaceChildren(logo(), count);
}
