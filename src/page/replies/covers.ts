import type { Mention } from "../../engine/placeholders";
import { t } from "../../i18n";
import type { DescribedFinding } from "../../protocol/records";
import { adoptStyles, button, h, logo } from "../dom/elements";
import { clip, listOf } from "../overlay/wording";
import { filledBlanks, type Blank } from "./blanks";
import styles from "./covers.css?inline";
import type { KnownValues } from "./known-values";
import type { Cover } from "./splits";

/** A placeholder shown as the value it stands for. */
export const restoredCover = ({ start, end, placeholder }: Mention, value: string): Cover => ({
  start,
  end,
  key: placeholder,
  draw: () => h("span", { class: "restored", title: t("The assistant sees {placeholder}", { placeholder }) }, value),
});

export const UNRESTORED = "unrestored";

export const unrestoredCover = ({ start, end }: Mention, written: string): Cover => ({
  start,
  end,
  key: UNRESTORED,
  draw: () => h("span", { class: "unrestored", title: t("Not restored") }, written),
});

/** A blank that offers the hidden values of its kind on a click. A second click takes a value out again. */
export function blankCover({ start, end, label, offered }: Blank, values: KnownValues): Cover | undefined {
  const known = offered.filter((placeholder) => values.get(placeholder) !== undefined);
  const chosen = filledBlanks.get(label);
  const value = chosen && values.get(chosen);
  function draw(): Node {
    if (value)
      return Object.assign(
        button("blank restored", value, () => values.fill(label)),
        { title: t("Undo") },
      );
    const use = (placeholder: string): Node =>
      button("mask", t("Use {value}", { value: clip(values.get(placeholder) ?? "", 60) }), () =>
        values.fill(label, placeholder),
      );
    const offers = h("span", { class: "offers" });
    const blank = button("blank", `[${label}]`, () => {
      offers.replaceChildren(...(offers.firstChild ? [] : known.map(use)));
      blank.ariaExpanded = String(offers.hasChildNodes());
    });
    Object.assign(blank, { title: t("Fill in a hidden value"), ariaExpanded: "false" });
    return h("span", {}, blank, offers);
  }
  return known.length ? { start, end, key: `blank ${value ? chosen : known.join(" ")} ${!!value}`, draw } : undefined;
}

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
