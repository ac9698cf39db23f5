import type { Mention } from "../../engine/placeholders";
import { t } from "../../i18n";
import type { DescribedFinding } from "../../protocol/records";
import { adoptStyles, button, h, logo } from "../dom/elements";
import { listOf } from "../overlay/wording";
import styles from "./covers.css?inline";
import type { Cover } from "./splits";

/** A placeholder shown as the value it stands for. */
export const restoredCover = ({ start, end, placeholder }: Mention, value: string): Cover => ({
  start,
  end,
  key: placeholder,
  draw: () => h("span", { class: "restored", title: t("The assistant sees {placeholder}", { placeholder }) }, value),
});

export const MASK = "mask";

export const maskCover = ({ start, end, title }: DescribedFinding, onReveal: () => void): Cover => ({
  start,
  end,
  key: MASK,
  draw: () => button("mask", `${title} · ${t("Show")}`, onReveal),
});

/** What stands in the place of a collapsed reply. */
export function collapsedNotice(findings: DescribedFinding[], onShow: () => void): HTMLElement {
  const host = document.createElement("chaperone-collapsed");
  const why = h(
    "span",
    {},
    t("Chaperone collapsed this reply: {found}", { found: listOf(findings.map(({ title }) => title)) }),
  );
  const notice = h("div", { class: "collapsed", role: "note" }, logo(), why, button("mask", t("Show anyway"), onShow));
  adoptStyles(host.attachShadow({ mode: "closed" }), styles).append(notice);
  return host;
}

/** Says what the marks in a reply mean. */
export const notesOn = (notes: [title: string, reason: string][]): HTMLElement =>
  h(
    "div",
    { role: "note" },
    ...notes.map(([title, reason]) =>
      h("div", { class: "aside", "data-action": "warn" }, logo(), h("span", {}, h("strong", {}, `${title}. `), reason)),
    ),
  );

/** Gives the values for a field that has to show placeholders. */
export const legendOf = (values: Map<string, string>): HTMLElement =>
  h(
    "div",
    { class: "aside legend", role: "note" },
    logo(),
    ...Array.from(values, ([placeholder, value]) =>
      h("bdi", {}, `${placeholder} = `, h("span", { class: "restored" }, value)),
    ),
  );
