import type { Verdict } from "../../engine/types";
import { h, logo } from "../elements";
import { listOf } from "./wording";

export interface Status {
  action: Verdict["action"];
  titles: string[];
  /** Why the draft is not fully checked. */
  problem?: string;
}

function describe({ action, titles, problem }: Status): string {
  const found = listOf(titles);
  if (action === "block") return `Chaperone will block this message: ${found}`;
  if (action === "warn") return `Chaperone will ask before sending: ${found}`;
  if (action === "redact") return `Chaperone will hide: ${found}`;
  return problem ? `Chaperone cannot fully check this message. ${problem}` : "Chaperone is checking this chat";
}

export const createStatusMark = (): HTMLElement => h("div", { class: "status", role: "img" });

export function updateStatusMark(mark: HTMLElement, status: Status): void {
  const label = describe(status);
  const count = status.titles.length ? String(status.titles.length) : status.problem ? "!" : "";
  if (mark.title === label && mark.textContent === count) return;
  mark.title = mark.ariaLabel = label;
  mark.dataset.action = status.problem && !status.titles.length ? "warn" : status.action;
  mark.replaceChildren(logo(), count);
}
