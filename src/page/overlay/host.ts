import tokens from "../../design/tokens.css?inline";
import { adoptStyles, h } from "../dom/elements";
import { DIALOG, isShown } from "../fields/field";
import { closest } from "../dom/roots";
import { themeAt } from "./anchor";
import styles from "./overlay.css?inline";

/** The element that holds all that the overlay draws. */
export interface Host {
  element: HTMLElement;
  root: ShadowRoot;
  layer: HTMLElement;
  /** Screen readers announce only what is added to a live region that was already there. */
  live: HTMLElement;
  /** Joins the page, only when there is something to show, and again if the site has swept it away. */
  mount(near: HTMLElement): void;
  /** Moves into the dialog that `near` is in, or out of one. A modal dialog lets nothing outside it be used. */
  follow(near?: HTMLElement): void;
}

export function createHost(): Host {
  const element = document.createElement("chaperone-overlay");
  const root = element.attachShadow({ mode: "closed" });
  const probe = h("span");
  const live = h("div", { role: "status" });
  const layer = h("div", { class: "layer" }, probe, live);
  // Sites close their dialogs and menus on a press that is not theirs.
  for (const type of ["pointerdown", "pointerup", "mousedown", "mouseup", "click"])
    element.addEventListener(type, (event) => event.stopPropagation());

  function follow(near?: HTMLElement): void {
    const dialog = near && isShown(near) ? closest(near, DIALOG) : undefined;
    const parent = dialog ?? document.documentElement;
    if (element.parentNode === parent) return;
    parent.append(element);
    // In the top layer, the dialog can neither clip nor move it.
    layer.popover = dialog ? "manual" : null;
    if (dialog) layer.showPopover();
  }

  return {
    element,
    root,
    layer,
    live,
    follow,
    mount(near) {
      if (!layer.parentNode) adoptStyles(root, tokens + styles).append(layer);
      if (!element.isConnected) follow();
      const theme = near.isConnected && themeAt(near, probe);
      if (theme && theme !== layer.dataset.theme) layer.dataset.theme = theme;
    },
  };
}
