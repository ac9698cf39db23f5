import type { Ground, Rating, ToolCall } from "../../engine/tools";
import { t } from "../../i18n";
import type { DescribedFinding } from "../../protocol/records";
import { button, h } from "../dom/elements";
import { panel } from "../overlay/panel";
import { listOf } from "../overlay/wording";

const VERBS: Record<Rating["verb"], string> = {
  read: t("It reads."),
  write: t("It changes something."),
  send: t("It sends something to others."),
  delete: t("It deletes."),
  pay: t("It moves money."),
  unknown: t("What it does is not known."),
};
const RISKS = { low: t("Low risk."), medium: t("Medium risk."), high: t("High risk.") };
const CONCERNS = { amount: t("The amount is large."), recipients: t("It has many recipients.") };
const GROUNDS: Record<Ground, string> = {
  rule: t("Your settings name this tool."),
  cap: t("It has reached its limit of calls in this conversation."),
  injection: t("An injection was found in this conversation."),
  risk: "",
};

export const describeRating = ({ risk, verb, concern }: Rating, ground: Ground): string =>
  [RISKS[risk], VERBS[verb], concern && CONCERNS[concern], GROUNDS[ground]].filter(Boolean).join(" ");

export interface Question {
  call: ToolCall;
  why: string;
  denied: boolean;
  lasting: boolean;
  /** Nothing, if the arguments could not be checked. */
  findings?: DescribedFinding[];
}

export const toolPanel =
  ({ call, why, denied, lasting, findings }: Question) =>
  (decide: (answer: "confirm" | "cancel") => void): HTMLElement => {
    const found = findings?.filter(({ action }) => action !== "log").map(({ title }) => title);
    const remarks = [
      found
        ? found.length > 0 && t("In its arguments: {found}", { found: listOf(found) })
        : t("Its arguments could not be checked."),
      lasting && !denied && t("With this button the site stops asking, and Chaperone will not see later calls."),
    ];
    return panel(
      denied ? "block" : "warn",
      denied
        ? t("{tool} is not allowed", { tool: call.name })
        : t("Let the assistant run {tool}?", { tool: call.name }),
      why,
      [
        ...remarks.map((remark) => !!remark && h("p", { class: "gap", "data-action": "warn" }, remark)),
        h("h3", { id: "preview" }, t("Its arguments")),
        h("div", { class: "preview", tabindex: "0", role: "group", "aria-labelledby": "preview" }, call.details),
      ],
      [
        button("button primary back", denied ? t("Close") : t("Not now"), () => decide("cancel")),
        !denied && button("button", t("I have checked it"), () => decide("confirm")),
      ],
    );
  };
