import { h, logo } from "../dom/elements";

export function panel(
  action: string,
  title: string,
  lead: string,
  body: (Node | false)[],
  footer: (Node | false)[],
): HTMLElement {
  const heading = h("div", {}, h("h2", { id: "title" }, title), h("p", { id: "lead", class: "muted" }, lead));
  return h(
    "div",
    {
      class: "panel",
      role: "alertdialog",
      "aria-labelledby": "title",
      "aria-describedby": "lead",
      "data-action": action,
    },
    h("div", { class: "head" }, logo(), heading),
    body.some(Boolean) && h("div", { class: "body" }, ...body),
    h("div", { class: "foot" }, ...footer),
  );
}
